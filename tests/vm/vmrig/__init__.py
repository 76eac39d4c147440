"""The QEMU test rig: `machine` boots a guest, and `lab` fills it with radios, APs and daemons."""
