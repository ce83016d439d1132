@echo off
rem Runs ..\lib\holdfast.jar. JAVA_HOME picks the Java; HOLDFAST_OPTS adds options for it.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java && goto run
echo holdfast: Java not found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 2

:run
"%JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:+UseSerialGC -Xmx768m -Xmn64m ^
  -Dsun.misc.unsafe.memory.access=allow %HOLDFAST_OPTS% -jar "%~dp0..\lib\holdfast.jar" %*
exit /b %ERRORLEVEL%
