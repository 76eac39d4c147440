/* The conversation with hostapd, when it goes wrong. */
#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "mock_hostapd.h"
#include "radio/hostapd.h"
#include "scratch.h"
#include "unit.h"

static struct mock_hostapd mock;
static struct hostapd_status status;
static struct error error;

/* A command is its own reply, so each test says what it wants to hear. */
static const char *echo(const char *command)
{
	if (strcmp(command, "STATUS") == 0)
		return "state=ENABLED\nfreq=2437\nbss[0]=wlan0\n";
	return strcmp(command, "nothing") == 0 ? "" : command;
}

TEST(only_ok_means_done)
{
	mock_hostapd_start(&mock, scratch_path("wlan0"), echo);
	assert_int_equal(hostapd_status(mock.path, &status), 0);
	assert_int_equal(status.freq, 2437);
	assert_int_equal(hostapd_command(mock.path, "OK\n", &error), OUTCOME_DONE);
	assert_int_equal(hostapd_command(mock.path, "FAIL\n", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "hostapd answered FAIL to");
	assert_int_equal(hostapd_command(mock.path, "OKAY\n", &error), OUTCOME_REFUSED);
	assert_int_equal(hostapd_command(mock.path, "nothing", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "answered nothing");
	mock_hostapd_stop(&mock);
}

static const char *junk(const char *command UNUSED)
{
	static char reply[20000];

	memset(reply, '\033', sizeof(reply) - 1);
	return reply;
}

TEST(junk_is_no_answer_and_stays_text)
{
	mock_hostapd_start(&mock, scratch_path("wlan0"), junk);
	assert_int_equal(hostapd_status(mock.path, &status), -EPROTO);
	assert_int_equal(hostapd_command(mock.path, "ENABLE", &error), OUTCOME_REFUSED);
	assert_null(strchr(error.text, '\033'));
	mock_hostapd_stop(&mock);
}

static const char *late_with_status(const char *command)
{
	return strcmp(command, "STATUS") == 0 ? NULL : "FAIL\n";
}

TEST(a_late_reply_is_not_taken_for_the_next)
{
	mock_hostapd_start(&mock, scratch_path("wlan0"), late_with_status);
	assert_int_equal(hostapd_status(mock.path, &status), -ETIMEDOUT);
	assert_int_equal(hostapd_command(mock.path, "ENABLE", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "FAIL");
	mock_hostapd_stop(&mock);
}

/* Through new sockets, so that it is the receiver that fills up and not the sender. */
static void fill_queue(const char *path)
{
	for (ssize_t sent = 1; sent > 0;) {
		int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0);

		assert_int_equal(unix_connect(fd, path), 0);
		sent = send(fd, "PING", 4, 0);
		close(fd);
	}
}

TEST(a_full_queue_does_not_block)
{
	mock_hostapd_start(&mock, scratch_path("wlan0"), NULL);
	fill_queue(mock.path);
	assert_int_equal(hostapd_status(mock.path, &status), -EBUSY);
	assert_int_equal(hostapd_command(mock.path, "ENABLE", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "does not answer");
	mock_hostapd_stop(&mock);
}

TEST(an_absent_hostapd_is_told_from_a_dead_one)
{
	const char *path = scratch_path("wlan0");

	assert_int_equal(hostapd_command(path, "ENABLE", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "ctrl_interface");
	assert_int_equal(hostapd_instance(path), 0);

	mock_hostapd_start(&mock, path, echo);

	uint64_t first = hostapd_instance(path);

	assert_int_equal(hostapd_status(path, &status), 0);
	assert_int_equal(hostapd_instance(path), first);
	mock_hostapd_stop(&mock);
	assert_int_equal(hostapd_command(path, "ENABLE", &error), OUTCOME_REFUSED);
	assert_contains(error.text, "has stopped");

	usleep(20000); /* a file's time moves only at the kernel's tick */
	mock_hostapd_start(&mock, path, echo);
	assert_int_not_equal(hostapd_instance(path), first);
	mock_hostapd_stop(&mock);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		scratch_test(only_ok_means_done),
		scratch_test(junk_is_no_answer_and_stays_text),
		scratch_test(a_late_reply_is_not_taken_for_the_next),
		scratch_test(a_full_queue_does_not_block),
		scratch_test(an_absent_hostapd_is_told_from_a_dead_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
