<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.holdfast</groupId>
    <artifactId>holdfast-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>holdfast-jobs</artifactId>
  <description>What each command does, for any program to call</description>

  <properties>
    <tests.compiler>-XX:TieredStopAtLevel=1</tests.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.holdfast</groupId>
      <artifactId>holdfast-workbench</artifactId>
    </dependency>
    <dependency>
      <groupId>org.holdfast</groupId>
      <artifactId>holdfast-codegen</artifactId>
    </dependency>
    <dependency>
      <groupId>org.holdfast</groupId>
      <artifactId>holdfast-serve</artifactId>
    </dependency>
  </dependencies>
</project>
