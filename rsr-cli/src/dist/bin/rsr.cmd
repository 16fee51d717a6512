@echo off
rem Runs the rsr command on JDK 25 or newer. RSR_JAVA_OPTS adds JVM flags.
setlocal
set "RSR_JAVA="
if defined JAVA_HOME call :consider "%JAVA_HOME%\bin\java.exe"
for %%J in (java.exe) do call :consider "%%~$PATH:J"
for %%V in ("Eclipse Adoptium" Java Microsoft Zulu "Amazon Corretto") do (
  for /d %%D in ("%ProgramFiles%\%%~V\*") do call :consider "%%~D\bin\java.exe"
)
if not defined RSR_JAVA (
  echo rsr: no JDK 25 or newer was found. Install one, such as Temurin 25 from https://adoptium.net, or set JAVA_HOME to the folder of one that you have. 1>&2
  exit /b 1
)
"%RSR_JAVA%" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=75 %RSR_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.rsr.cli.Main %*
exit /b %ERRORLEVEL%

rem Takes the first java.exe whose JDK is new enough, going by its release file.
:consider
if defined RSR_JAVA exit /b
if not exist "%~1" exit /b
findstr /r /c:"^JAVA_VERSION=.2[5-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~dp1..\release" >nul 2>&1 && set "RSR_JAVA=%~1"
exit /b
