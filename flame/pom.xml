<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>flamesweep</groupId>
    <artifactId>flamesweep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>flamesweep-flame</artifactId>
  <description>What a flame is, and its files.</description>

  <dependencies>
    <dependency>
      <groupId>flamesweep</groupId>
      <artifactId>flamesweep-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>flamesweep</groupId>
      <artifactId>flamesweep-formulas</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-variations</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>flamesweep.internal.formulas.GenerateSources</mainClass>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>flame</argument>
                <argument>${project.build.directory}/generated-sources/formulas</argument>
              </arguments>
              <sourceRoot>${project.build.directory}/generated-sources/formulas</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
