<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.weftsim</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>weft-jit</artifactId>
  <description>Annotations for the JIT, and the build step that turns them into the JVM's flags</description>
</project>
