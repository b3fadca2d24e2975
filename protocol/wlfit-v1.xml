<?xml version="1.0" encoding="UTF-8"?>
<protocol name="wlfit_v1">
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

  <description summary="say how a picture meets a box of another size">
    With this protocol a client keeps its buffers at the size that suits it,
    and asks the compositor to stretch them, letterbox them or place them pixel
    for pixel in the space that its window has.

    A source, which is part of the surface, is mapped into a target, which is
    the box that the surface occupies on screen. The rectangle that the source
    becomes is the content. The rest of the target is bars.

    Sizes called logical are in the units of xdg_toplevel.configure. Sizes in
    pixels are in the pixels of the output that shows most of the target, after
    the output's transform.

    Messages are only ever added to this protocol, with a new interface version.
  </description>

  <interface name="wlfit_manager_v1" version="2">
    <description summary="makes wlfit_surface_v1 objects">
      On bind the compositor sends one supported_mode event for each mode that
      it has, one supported_filter event for each filter, and then done.
    </description>

    <enum name="error">
      <entry name="surface_exists" value="0"
             summary="the wl_surface already has a wlfit_surface_v1"/>
      <entry name="too_many_surfaces" value="1"
             summary="the client has 1024 wlfit_surface_v1 objects already"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="destroy the manager">
        The objects that it made are not affected.
      </description>
    </request>

    <request name="get_surface">
      <description summary="extend a surface">
        Makes the wlfit_surface_v1 of a surface. If the surface has one, the
        surface_exists error is raised. Once that one is destroyed, another may
        be made. If the client has 1024 such objects that are not inert, the
        too_many_surfaces error is raised.

        The one object belongs to the code that attaches the surface's buffers.
        A toolkit that hands a surface to a graphics API must not make the
        object unless the program asks it to. A Vulkan driver or layer makes it
        only for a swapchain that asks for scaling or gravity, and destroys it
        with the surface's last swapchain. A program therefore asks either its
        toolkit or Vulkan, never both.
      </description>
      <arg name="id" type="new_id" interface="wlfit_surface_v1"/>
      <arg name="surface" type="object" interface="wl_surface"/>
    </request>

    <event name="supported_mode">
      <description summary="a mode that this compositor has"/>
      <arg name="mode" type="uint" enum="wlfit_surface_v1.mode"/>
    </event>

    <event name="supported_filter">
      <description summary="a filter that this compositor has"/>
      <arg name="filter" type="uint" enum="wlfit_surface_v1.filter"/>
    </event>

    <event name="done">
      <description summary="all modes and filters have been sent"/>
    </event>
  </interface>

  <interface name="wlfit_surface_v1" version="2">
    <description summary="how one surface is fitted">
      Every request but destroy sets double-buffered state: it takes effect with
      the next wl_surface.commit, is cached along with the rest of the state of
      a synchronized subsurface, and lasts until it is set again. No new buffer
      and no damage are needed for a change to show.

      A surface is scaled while it has a mode. The compositor may also scale a
      surface that has none, and the user's settings may override the mode,
      gravity, filter or background. The mapping event tells what is in force.

      The surface may be an xdg_toplevel, an xdg_popup, a layer surface, or a
      subsurface of one of these. On any other the state has no effect.

      Order of operations. The buffer transform, the buffer scale and any
      wp_viewport apply first, as they do without this protocol, and give the
      surface its size and its surface-local coordinates. The source is cut from
      that and mapped into the target. The source's size in buffer pixels, taken
      after the buffer transform, gives its aspect and is what one_to_one and
      integer count. So neither the buffer scale nor a viewport's destination
      size changes the picture, and a toolkit may go on setting both.

      Rounding. The content is computed exactly, in pixels, and each of its four
      edges is then rounded down. It is at least one pixel wide and high.

      xdg-shell. To the compositor, a scaled window has the size of its target
      or the size that it was told to have. Its own window geometry need not match xdg_toplevel.configure, whatever
      the state, and no invalid_surface_state error follows from that.
      Configure events must still be acknowledged. The minimum and maximum size
      keep their meaning for the target.

      Subsurfaces and popups are positioned in surface-local coordinates and
      scale with their parent. Subsurfaces are cropped to the content. See
      set_foreground for the exception.

      Input arrives in surface-local coordinates, as if nothing were scaled, and
      input regions keep their meaning. Bars take no pointer focus and no touch.
      While a button or a finger is down, coordinates run on past the edge of
      the content in a straight line. Relative motion is not scaled.

      Events come in groups that end with done. One full group is sent when the
      object is made, and another whenever a value in it changes.

      When the wl_surface is destroyed this object becomes inert: its requests
      are ignored, raise no error, and it gets no events.
    </description>

    <enum name="error">
      <entry name="invalid_mode" value="0" summary="the mode is not in the enum"/>
      <entry name="invalid_gravity" value="1" summary="a gravity is not in the enum"/>
      <entry name="invalid_filter" value="2" summary="the filter is not in the enum"/>
      <entry name="invalid_source" value="3"
             summary="the source has a negative position or no area"/>
      <entry name="out_of_buffer" value="4"
             summary="the source reaches outside the buffer"/>
      <entry name="invalid_destination" value="5"
             summary="the destination has a negative position or no area"/>
      <entry name="invalid_target" value="6" summary="the target size is out of range"/>
      <entry name="invalid_foreground" value="7" summary="the value is neither 0 nor 1"/>
      <entry name="not_subsurface" value="8"
             summary="only a subsurface can be foreground"/>
      <entry name="invalid_sharpness" value="9" since="2"
             summary="the sharpness is out of range"/>
    </enum>

    <enum name="mode">
      <entry name="none" value="0" summary="no request; in an event, not scaled"/>
      <entry name="stretch" value="1" summary="the content is the whole target"/>
      <entry name="fit" value="2"
             summary="the largest rectangle of the source's aspect inside the target"/>
      <entry name="one_to_one" value="3"
             summary="one buffer pixel on one output pixel, cropped if too large"/>
      <entry name="fill" value="4"
             summary="the smallest rectangle of the source's aspect that covers the target, cropped"/>
      <entry name="integer" value="5"
             summary="the largest whole multiple that fits, or fit if none does"/>
      <entry name="integer_up" value="6" since="2"
             summary="the smallest whole multiple that is at least as large as fit, cropped"/>
    </enum>

    <enum name="gravity">
      <entry name="none" value="0" summary="no request"/>
      <entry name="min" value="1" summary="left or top"/>
      <entry name="center" value="2" summary="the middle"/>
      <entry name="max" value="3" summary="right or bottom"/>
    </enum>

    <enum name="filter">
      <entry name="auto" value="0" summary="no request"/>
      <entry name="nearest" value="1" summary="the nearest source pixel"/>
      <entry name="linear" value="2" summary="linear interpolation"/>
      <entry name="sharp" value="3"
             summary="at most one blended output pixel between two source pixels"/>
      <entry name="detail" value="4" since="2"
             summary="the best picture for games and video"/>
    </enum>

    <enum name="presentation">
      <entry name="none" value="0" summary="not shown"/>
      <entry name="composited" value="1" summary="drawn into the output's frame"/>
      <entry name="overlay" value="2" summary="on an overlay plane"/>
      <entry name="scanout" value="3" summary="scanned out as the output's frame"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="destroy the object">
        All state returns to its initial value with the next wl_surface.commit.
      </description>
    </request>

    <request name="set_mode">
      <description summary="set how the source meets the target">
        The initial value is none, which also withdraws a request. A value that
        is not in the enum raises invalid_mode. A mode that the compositor does
        not have acts as fit.
      </description>
      <arg name="mode" type="uint" enum="mode"/>
    </request>

    <request name="set_gravity">
      <description summary="set where the content sits">
        Gravity places the content on each axis where it is smaller than the
        target, and picks the part that stays where it is larger.

        The initial value is none on both axes. That leaves the choice to the
        compositor, whose default is center. A value that is not in the enum
        raises invalid_gravity.
      </description>
      <arg name="x" type="uint" enum="gravity"/>
      <arg name="y" type="uint" enum="gravity"/>
    </request>

    <request name="set_filter">
      <description summary="set how pixels are sampled">
        No filter reads outside the source or darkens its edge.

        The initial value is auto. That leaves the choice to the compositor,
        whose default is nearest in the integer modes and linear otherwise. A
        value that is not in the enum raises invalid_filter. A filter that the
        compositor does not have acts as linear.
      </description>
      <arg name="filter" type="uint" enum="filter"/>
    </request>

    <request name="set_background">
      <description summary="set the colour of the bars">
        The background is opaque. It fills the target, so it also lies behind
        content that is not opaque. Each channel runs from 0 to 0xffffffff, in
        the encoding of an ordinary 8-bit buffer: multiply an 8-bit value by
        0x01010101.

        Initially the colour is the compositor's, whose default is black.
      </description>
      <arg name="red" type="uint"/>
      <arg name="green" type="uint"/>
      <arg name="blue" type="uint"/>
    </request>

    <request name="set_source">
      <description summary="show a region of the buffer">
        Makes a region of the buffer the source. The coordinates are those of
        wl_surface.damage_buffer: buffer pixels, before the buffer transform.
        The region may change with every commit, which gives dynamic resolution
        without new buffers. The surface's size and its surface-local
        coordinates stay as they are. Any part of the region that a wp_viewport
        has cropped away shows the background. The region has no effect while
        the surface is not scaled.

        All four values at -1 unset the region, which is the initial state. The
        source is then the window geometry of an xdg_surface, and the whole
        surface otherwise. Any other negative position, or a size that is not
        positive, raises invalid_source. If the region reaches outside the
        buffer that the surface has after a wl_surface.commit, that commit
        raises out_of_buffer. A surface with no buffer raises nothing.
      </description>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_destination">
      <description summary="use a part of the target">
        The mode and the gravity work within this rectangle in place of the
        whole target, and the content is cropped to it. It is logical and
        relative to the target. It is cut to the target, down to one unit at the
        target's edge if it lies outside.

        All four values at -1 unset it, which is the initial state. Any other
        negative position, or a size that is not positive, raises
        invalid_destination.
      </description>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_target">
      <description summary="choose the size of the target">
        The target of a surface with a mode has this logical size, or else the
        size that the compositor configured, or else the surface's own size. Its
        top left corner is where that of the window geometry, or of the surface,
        would be. The size of a subsurface's or popup's target is in its
        parent's coordinates.

        Where the compositor dictates the size (a fullscreen, maximized or tiled
        window, or a layer surface), the window keeps that size. A larger target
        is cut down to it. A smaller one is placed in it by the gravity, with
        bars around.

        Both values at -1 unset it, which is the initial state. Any other value
        outside 1 to 32767 raises invalid_target.
      </description>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_foreground">
      <description summary="keep a subsurface at native resolution">
        With 1, this subsurface does not scale with its nearest scaled ancestor.
        Its wl_subsurface position is taken as logical and relative to that
        ancestor's target. It is drawn at its own size, above all that does
        scale, and is cropped to the target, so it may cover the bars. It blends
        as premultiplied alpha and does not count toward the window geometry.
        Its own subsurfaces go with it. Foreground subsurfaces keep their
        stacking order among themselves. A synchronized one changes in the same
        refresh as its parent.

        While no ancestor is scaled it is an ordinary subsurface.

        The initial value is 0. Any value but 0 and 1 raises invalid_foreground.
        Sending 1 for a surface that has no wl_subsurface raises not_subsurface.
      </description>
      <arg name="foreground" type="uint"/>
    </request>

    <event name="target">
      <description summary="the size of the target">
        The size of the target, less any margins that the user has set, and
        before set_destination applies. For a surface that is not scaled it is
        the size that the target would have; for a foreground subsurface, that
        of the target which it is laid out in. All values are 0 while the
        surface is not mapped.
      </description>
      <arg name="width" type="int" summary="logical"/>
      <arg name="height" type="int" summary="logical"/>
      <arg name="pixel_width" type="int"/>
      <arg name="pixel_height" type="int"/>
    </event>

    <event name="mapping">
      <description summary="the mapping in force">
        The content is in pixels, relative to the target and before cropping, so
        it may start at a negative position. Values beyond the range of an int
        are clamped. If the surface is not scaled, all values are 0; otherwise
        no mode, gravity or filter is.

        An object of version 1 is told integer for integer_up, and linear for
        detail. If the user has rotated the window, this event and the target
        event describe it as it is before that turn.
      </description>
      <arg name="mode" type="uint" enum="mode"/>
      <arg name="gravity_x" type="uint" enum="gravity"/>
      <arg name="gravity_y" type="uint" enum="gravity"/>
      <arg name="filter" type="uint" enum="filter"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>

    <event name="overlays">
      <description summary="whether the output has overlay planes">
        Whether the compositor can put surfaces on overlay planes of the output
        that shows this one. It promises no plane to any surface.
      </description>
      <arg name="available" type="uint" summary="1 if it can, else 0"/>
    </event>

    <event name="presentation">
      <description summary="how the surface is shown">
        How the surface reached the screen in the last frame that drew it.
      </description>
      <arg name="presentation" type="uint" enum="presentation"/>
    </event>

    <event name="done">
      <description summary="the group of events is complete">
        Apply the values sent since the last done together.
      </description>
    </event>

    <request name="set_sharpness" since="2">
      <description summary="set the strength of the detail filter">
        From 0, the softest, to 1. Other filters ignore it.

        The initial value is -1, which leaves the choice to the compositor,
        whose default is 0.5. Any other value outside 0 to 1 raises
        invalid_sharpness.
      </description>
      <arg name="sharpness" type="fixed"/>
    </request>
  </interface>
</protocol>
