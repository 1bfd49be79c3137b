<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>flamesweep</groupId>
    <artifactId>flamesweep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>flamesweep-worker</artifactId>
  <description>One trial, from its settings to its score.</description>

  <dependencies>
    <dependency>
      <groupId>flamesweep</groupId>
      <artifactId>flamesweep-render</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
