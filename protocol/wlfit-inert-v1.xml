<?xml version="1.0" encoding="UTF-8"?>
<protocol name="wlfit_inert_v1">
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

  <description summary="what an inert plugin says to wlfitctl">
    This protocol is private to wlfit and is not installed.
  </description>

  <interface name="wlfit_inert_v1" version="1">
    <description summary="tells why nothing is scaled">
      A plugin that cannot serve its compositor offers this global and no other.
    </description>

    <event name="reason" type="destructor">
      <description summary="the cause, and what to do">
        Sent when the global is bound. The object is then destroyed.
      </description>
      <arg name="text" type="string" summary="one line, whose wording may change"/>
    </event>
  </interface>
</protocol>
