@echo off
rem Runs Palier from the distribution that holds this script. PALIER_JAVA_OPTS adds JVM flags.
rem Failures are tested with "if errorlevel", which Wine's cmd reads as Windows does.
setlocal DisableDelayedExpansion

for %%H in ("%~dp0..") do set "dist=%%~fH"
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%java%" goto no_java
if not defined JAVA_HOME for %%J in (java.exe) do if "%%~$PATH:J"=="" goto no_java

set "command=%~1"
if "%command%"=="--debug" set "command=%~2"
rem Help and the version start nothing, and must not replace the archive of classes.
for %%A in ("%~2" "%~3") do for %%O in (--help -h --version -V) do if "%%~A"=="%%O" set "command=help"

rem The file of conf\ that chooses the garbage collector, or none if the user has chosen.
set "collector="
if not defined PALIER_JAVA_OPTS if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS goto choose
set | findstr /r /i /c:"^PALIER_JAVA_OPTS=.*-XX:+Use[a-z0-9]*GC" /c:"^JAVA_TOOL_OPTIONS=.*-XX:+Use[a-z0-9]*GC" /c:"^JDK_JAVA_OPTIONS=.*-XX:+Use[a-z0-9]*GC" >nul
if not errorlevel 1 goto chosen
:choose
set "serves="
for %%C in (demo run node supervise) do if "%command%"=="%%C" set "serves=yes"
if not defined serves goto serial
set collector="@%dist%\conf\shenandoah.options"
"%java%" %collector% -version >nul 2>&1
if not errorlevel 1 goto chosen
set collector="@%dist%\conf\zgc.options"
"%java%" %collector% -version >nul 2>&1
if not errorlevel 1 goto chosen
:serial
set collector="@%dist%\conf\serial.options"
:chosen

set "archive=%dist%\cache\classes.jsa"
set "classes=-Xshare:auto"
if exist "%archive%" set "classes=-XX:SharedArchiveFile=%archive%"
if not "%command%"=="prepare" goto start
if not exist "%dist%\cache" mkdir "%dist%\cache"
if not exist "%dist%\cache" goto read_only
set "classes=-XX:ArchiveClassesAtExit=%archive%.new"

:start
"%java%" "@%dist%\conf\common.options" %collector% "%classes%" %PALIER_JAVA_OPTS% "-Dpalier.home=%dist%" -cp "%dist%\lib\*;%dist%\lib\server\*" io.palier.cli.Palier %*
if not "%command%"=="prepare" exit /b %ERRORLEVEL%
if errorlevel 1 exit /b %ERRORLEVEL%
rem A half-written archive must never be found. Java made the last one read-only.
if exist "%archive%" del /f "%archive%"
move /y "%archive%.new" "%archive%" >nul
if errorlevel 1 goto read_only
exit /b 0

:no_java
echo error: cannot find "%java%"; install Java 17, or set JAVA_HOME to it 1>&2
exit /b 2

:read_only
echo error: cannot write to "%dist%\cache"; stop Palier, and run this as the user who installed it 1>&2
exit /b 2
