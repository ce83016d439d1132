<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.holdfast</groupId>
    <artifactId>holdfast-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>holdfast-codegen</artifactId>
  <description>Translates the runtime's kernel and a design's tables to C</description>

  <dependencies>
    <dependency>
      <groupId>org.holdfast</groupId>
      <artifactId>holdfast-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.javaparser</groupId>
      <artifactId>javaparser-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.holdfast</groupId>
      <artifactId>holdfast-synthesis</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The translator reads the sources of the classes that the runtime runs. -->
      <resource>
        <directory>../runtime/src/main/java</directory>
        <targetPath>kernel-sources</targetPath>
        <includes>
          <include>org/holdfast/runtime/kernel/**</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
