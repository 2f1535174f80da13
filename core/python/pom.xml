<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rafda</groupId>
    <artifactId>rafda-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rafda-python</artifactId>
  <description>The Python package, as a wheel with the program inside, and the plugin that calls its functions. Building it needs no Python.</description>

  <properties>
    <wheel.skip>${archives.skip}</wheel.skip>
    <wheel.directory>${project.build.directory}</wheel.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rafda</groupId>
      <artifactId>rafda-statespace</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.rafda</groupId>
      <artifactId>rafda-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>wheel</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${wheel.skip}</skip>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>src/build/Wheel.java</argument>
                <argument>${project.version}</argument>
                <argument>${project.build.outputTimestamp}</argument>
                <argument>../cli/target/distribution/rafda-${project.version}</argument>
                <argument>${project.build.directory}/${project.build.finalName}.jar</argument>
                <argument>${wheel.directory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
