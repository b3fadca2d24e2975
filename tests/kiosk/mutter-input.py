#!/usr/bin/python3
"""mutter-input.py FOLDER: gives headless mutter a keyboard and a mouse.

Each line written to the pipe FOLDER/calls is a call of its remote desktop, with two numbers.
The file FOLDER/ready-N says that N calls have been made.
"""
import itertools
import os
import pathlib
import sys
import time

import dbus

NAME = "org.gnome.Mutter.RemoteDesktop"
SIGNATURES = {
    "NotifyKeyboardKeycode": (dbus.UInt32, dbus.Boolean),
    "NotifyPointerMotionRelative": (dbus.Double, dbus.Double),
}

folder = pathlib.Path(sys.argv[1])
bus = dbus.SessionBus()
while not bus.name_has_owner(NAME):
    time.sleep(0.02)
path = bus.get_object(NAME, "/" + NAME.replace(".", "/")).CreateSession(dbus_interface=NAME)
session = dbus.Interface(bus.get_object(NAME, path), NAME + ".Session")
session.Start()

# Open for writing too, so that it does not end with each writer.
with open(os.open(folder / "calls", os.O_RDWR), encoding="ascii") as calls:
    for count in itertools.count():
        (folder / f"ready-{count}").touch()
        name, *numbers = calls.readline().split()
        session.get_dbus_method(name)(*(kind(int(n)) for kind, n in zip(SIGNATURES[name], numbers)))
