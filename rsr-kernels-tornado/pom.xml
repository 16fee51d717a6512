<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rsr</groupId>
    <artifactId>rsr-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rsr-kernels-tornado</artifactId>
  <description>The TornadoVM back end.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <tornado.version>5.2.0-jdk25</tornado.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rsr</groupId>
      <artifactId>rsr-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The API comes from the SDK that will run it. As a profile, it stays out of users' builds. -->
    <profile>
      <id>tornado</id>
      <activation>
        <property>
          <name>env.TORNADOVM_HOME</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.github.beehive-lab</groupId>
          <artifactId>tornado-api</artifactId>
          <version>${tornado.version}</version>
          <scope>system</scope>
          <optional>true</optional>
          <systemPath>${env.TORNADOVM_HOME}/share/java/tornado/tornado-api-${tornado.version}.jar</systemPath>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>"@${env.TORNADOVM_HOME}/tornado-argfile" -Dtornado.recover.bailout=false ${test.jvm.flags}</argLine>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- A build that compiles no tests makes no test jar. -->
    <profile>
      <id>conformance-suite</id>
      <activation>
        <property>
          <name>maven.test.skip</name>
          <value>!true</value>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.rsr</groupId>
          <artifactId>rsr-kernels</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
