<?xml version="1.0" encoding="UTF-8"?>
<!-- What abidw found in the probe that list.sh compiles, as promises, one to a line. -->
<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform">
  <output method="text"/>
  <key name="type" match="abi-instr/*" use="@id"/>

  <template match="/">
    <for-each select="//abi-instr">
      <apply-templates mode="promise" select="var-decl[starts-with(@name, 'type_of_')]
          | *[starts-with(@name, 'wlfit_')][data-member or self::typedef-decl]
          | enum-decl/enumerator[starts-with(@name, 'WLFIT_')]"/>
    </for-each>
  </template>

  <template mode="promise" match="var-decl">
    <value-of select="concat('declaration ', substring-after(@name, 'type_of_'), ': ')"/>
    <apply-templates select="key('type', key('type', @type-id)/@type-id)"/>
    <text>&#10;</text>
  </template>

  <template mode="promise" match="typedef-decl">
    <value-of select="concat('typedef ', @name, ': ')"/>
    <apply-templates select="key('type', @type-id)"/>
    <text>&#10;</text>
  </template>

  <template mode="promise" match="enumerator">
    <value-of select="concat('enumerator ', ../@name, '.', @name, ': ', @value, ' in ',
        ../@size-in-bits, ' bits&#10;')"/>
  </template>

  <!-- All members on one line: callers allocate these, so even a new last member breaks them. -->
  <template mode="promise" match="class-decl | union-decl">
    <apply-templates select="."/>
    <text>: </text>
    <call-template name="members"/>
    <value-of select="concat('&#10;layout-', ../@address-size, ' ', @name, ': ', @size-in-bits,
        ' bits, alignment ')"/>
    <apply-templates select="key('type',
        ../var-decl[@name = concat('alignment_of_', current()/@name)]/@type-id)/subrange"/>
    <text>, offsets</text>
    <for-each select="data-member"><value-of select="concat(' ', @layout-offset-in-bits)"/></for-each>
    <text>&#10;</text>
  </template>

  <template name="members">
    <text>{</text>
    <for-each select="data-member/var-decl">
      <text> </text>
      <apply-templates select="key('type', @type-id)"/>
      <value-of select="concat(' ', @name, ';')"/>
    </for-each>
    <text> }</text>
  </template>

  <!-- Types, spelt so that they read from right to left. -->
  <template match="type-decl | typedef-decl"><value-of select="@name"/></template>
  <template match="enum-decl">enum <value-of select="@name"/></template>
  <template match="class-decl">struct <value-of select="@name"/></template>
  <template match="union-decl">union <value-of select="@name"/></template>
  <template match="subrange">[<value-of select="@length"/>]</template>

  <template priority="1" match="*[data-member][@is-anonymous or @naming-typedef-id]">
    <value-of select="substring-before(name(), '-')"/>
    <call-template name="members"/>
  </template>

  <template match="pointer-type-def | qualified-type-def | array-type-def">
    <apply-templates select="key('type', @type-id)"/>
    <if test="self::pointer-type-def">*</if>
    <if test="@const"> const</if>
    <if test="@volatile"> volatile</if>
    <apply-templates select="subrange"/>
  </template>

  <template match="function-type">
    <apply-templates select="key('type', return/@type-id)"/>
    <text> (</text>
    <for-each select="parameter">
      <if test="position() > 1">, </if>
      <if test="@is-variadic">...</if>
      <apply-templates select="key('type', @type-id)"/>
    </for-each>
    <text>)</text>
  </template>
</stylesheet>
