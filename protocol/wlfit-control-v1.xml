<?xml version="1.0" encoding="UTF-8"?>
<protocol name="wlfit_control_v1">
  <copyright>
    Copyright © 2026 The wlfit contributors

    Permission is hereby granted, free of charge, to any person obtaining a
    copy of this software and associated documentation files (the "Software"),
    to deal in the Software without restriction, including without limitation
    the rights to use, copy, modify, merge, publish, distribute, sublicense,
    and/or sell copies of the Software, and to permit persons to whom the
    Software is furnished to do so, subject to the following conditions:

    The above copyright notice and this permission notice (including the next
    paragraph) shall be included in all copies or substantial portions of the
    Software.

    THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
    IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
    FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT.  IN NO EVENT SHALL
    THE AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
    LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING
    FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER
    DEALINGS IN THE SOFTWARE.
  </copyright>

  <description summary="what wlfitctl says to the compositor">
    This protocol is private to wlfit and is not installed. Programs use
    wlfitctl, whose flags and JSON are stable.
  </description>

  <interface name="wlfit_control_v1" version="3">
    <description summary="lists and changes windows">
      This interface is privileged: it shows every window's title and changes
      how any window looks. A sandboxed client must not be offered it.

      Each request but destroy is answered by one finished event.
    </description>

    <enum name="error">
      <entry name="sandboxed" value="0" summary="the client has a security context"/>
      <entry name="invalid_action" value="1" summary="the action is not in the enum"/>
    </enum>

    <enum name="action">
      <entry name="set" value="0" summary="add the settings to those set before"/>
      <entry name="cycle" value="1" summary="go on to the next mode"/>
      <entry name="reset" value="2" summary="forget what was set"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="destroy the object"/>
    </request>

    <request name="list">
      <description summary="describe every window"/>
    </request>

    <request name="change">
      <description summary="change the chosen windows">
        An id of 0 and a null app_id choose the focused window.
      </description>
      <arg name="action" type="uint" enum="action"/>
      <arg name="id" type="uint"/>
      <arg name="app_id" type="string" allow-null="true" summary="a glob"/>
      <arg name="settings" type="string" summary="name=value, or for reset a name, one to a line"/>
    </request>

    <request name="reload">
      <description summary="read the configuration file again"/>
    </request>

    <event name="finished">
      <description summary="the answer to a request">
        The file holds a JSON object: "windows" for those listed or changed, or
        "errors" with a string for each if nothing was done.
      </description>
      <arg name="answer" type="fd"/>
    </event>

    <request name="launch" since="2">
      <description summary="give settings to the windows of this process's descendants">
        They reach each window that is made while this object lives.
      </description>
      <arg name="settings" type="string" summary="name=value, one to a line"/>
    </request>

    <request name="wait" since="3">
      <description summary="describe the matching windows once one has been in a frame">
        A null app_id matches every window but layer surfaces. Requests that
        follow may be answered first, and another wait takes this one's place.
      </description>
      <arg name="app_id" type="string" allow-null="true" summary="a glob"/>
    </request>

    <request name="list_changes" since="3">
      <description summary="tell what change has done to the chosen windows">
        They are chosen as for change. The answer also has "config_file", an
        absolute path, and each window has "set", an object of names and values
        as text. The compositor itself writes no file.
      </description>
      <arg name="id" type="uint"/>
      <arg name="app_id" type="string" allow-null="true" summary="a glob"/>
    </request>

    <request name="info" since="3">
      <description summary="describe the compositor, its outputs and its configuration">
        The answer has "info" in place of "windows".
      </description>
    </request>
  </interface>
</protocol>
