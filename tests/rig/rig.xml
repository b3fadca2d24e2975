<?xml version="1.0" encoding="UTF-8"?>
<protocol name="rig">
  <interface name="test_rig" version="1">
    <description summary="the hardware that a headless host lacks">
      Plugs input devices and outputs into a host's backend, and reports each
      frame that the host commits. Only the tests load it.
    </description>

    <request name="pointer_to">
      <description summary="move the mouse by as much as takes the cursor to a layout position"/>
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
    </request>
    <request name="pointer_button">
      <arg name="pressed" type="uint"/>
    </request>
    <request name="get_cursor"/>

    <request name="touch">
      <description summary="a finger on the first output's panel, in millionths of its sides"/>
      <arg name="phase" type="uint" summary="0 down, 1 motion, 2 up"/>
      <arg name="id" type="int"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
    </request>
    <request name="pen">
      <description summary="a pen on the tablet, in millionths of its sides"/>
      <arg name="phase" type="uint" summary="0 down, 1 motion, 2 up, 3 near, 4 away"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
    </request>

    <request name="plug_output">
      <arg name="width" type="uint"/>
      <arg name="height" type="uint"/>
    </request>
    <request name="unplug_output">
      <arg name="name" type="string"/>
    </request>

    <request name="record">
      <description summary="report frames from now on"/>
      <arg name="with_pixels" type="uint"/>
    </request>

    <request name="hold_ctrl_and_alt">
      <description summary="plug in a keyboard and keep two of its keys down; at most once"/>
    </request>

    <request name="withhold_buffers">
      <description summary="as if the display held every buffer of the swapchain"/>
      <arg name="frames" type="uint" summary="how many find none"/>
    </request>

    <event name="cursor">
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
    </event>
    <event name="frame">
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="damaged_pixels" type="int"/>
      <arg name="pixels" type="fd" summary="packed XRGB8888, or empty"/>
    </event>
  </interface>
</protocol>
