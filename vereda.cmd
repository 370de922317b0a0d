@echo off
rem Runs Vereda on Windows. JAVA_HOME picks the JVM, and JAVA_OPTS adds to its options.
rem In a checkout it builds the jar if that is missing. After a change, run mvn package.
setlocal

if defined JAVA_HOME goto java_home
set "VEREDA_JAVA=java"
where /q java || goto no_java
goto find_jar

:java_home
set VEREDA_JAVA=%JAVA_HOME:"=%\bin\java.exe
if not exist "%VEREDA_JAVA%" goto no_java

:find_jar
set "VEREDA_JAR=%~dp0vereda.jar"
if exist "%~dp0pom.xml" set "VEREDA_JAR=%~dp0src\app\target\vereda.jar"
if exist "%VEREDA_JAR%" goto run
if not exist "%~dp0pom.xml" goto no_jar
>&2 echo vereda: building "%VEREDA_JAR%"
call mvn -B -q -f "%~dp0pom.xml" -pl src/app -am -Dmaven.test.skip -Dqgis.zip.phase=none package >&2
if errorlevel 1 goto no_build

:run
"%VEREDA_JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=75 -Xlog:disable -Xlog:all=error:stderr ^
  --add-modules jdk.incubator.vector %JAVA_OPTS% -jar "%VEREDA_JAR%" %*
exit /b %ERRORLEVEL%

:no_java
>&2 echo vereda: Java was not found. Install Java 17 or later, or set JAVA_HOME.
exit /b 1

:no_jar
>&2 echo vereda: vereda.jar is missing. Unpack the whole zip, and keep its files together.
exit /b 1

:no_build
>&2 echo vereda: the build failed. It needs Maven and a JDK of version 17 or later.
exit /b 1
