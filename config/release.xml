<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. It is laid out as a checkout is, so that the manual's commands work in both. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>nelson</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>nelson.cmd</source>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>${nelson.jar}</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>THIRD-PARTY.md</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>ensembles/**</include>
        <include>licenses/**</include>
        <include>validation/suite.toml</include>
        <include>validation/inputs/**</include>
        <include>validation/reference/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
