<?xml version="1.0" encoding="UTF-8"?>
<!-- A Wayland protocol as promises, one to a line. -->
<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform">
  <output method="text"/>

  <template match="/">
    <for-each select="protocol/interface">
      <call-template name="versions"/>
      <apply-templates select="request | event | enum/entry"/>
    </for-each>
  </template>

  <!-- A peer of one version knows just these messages, so a new one needs a new version. -->
  <template name="versions">
    <param name="version" select="1"/>
    <if test="$version &lt;= @version">
      <value-of select="concat('interface ', @name, ' version ', $version, ': ',
          count(request[not(@since > $version)]), ' requests, ',
          count(event[not(@since > $version)]), ' events&#10;')"/>
      <call-template name="versions">
        <with-param name="version" select="$version + 1"/>
      </call-template>
    </if>
  </template>

  <template match="request | event">
    <value-of select="concat(name(), ' ', ../@name, '.', @name, ': opcode ',
        count(preceding-sibling::*[name() = name(current())]))"/>
    <if test="@since > 1"><value-of select="concat(' since ', @since)"/></if>
    <if test="@type"><value-of select="concat(' ', @type)"/></if>
    <text> (</text>
    <for-each select="arg">
      <if test="position() > 1">, </if>
      <if test="@allow-null = 'true'">nullable </if>
      <value-of select="@type"/>
      <for-each select="@interface | @enum"><value-of select="concat(':', .)"/></for-each>
      <value-of select="concat(' ', @name)"/>
    </for-each>
    <text>)&#10;</text>
  </template>

  <template match="entry">
    <value-of select="concat('entry ', ../../@name, '.', ../@name, '.', @name, ': ', @value)"/>
    <for-each select="(../@since | @since)[last()][. > 1]">
      <value-of select="concat(' since ', .)"/>
    </for-each>
    <if test="../@bitfield = 'true'"> bitfield</if>
    <text>&#10;</text>
  </template>
</stylesheet>
