@echo off
rem Starts Bactrian with the JDK in BACTRIAN_JAVA_HOME, else JAVA_HOME's if it is 25 or later, else the java on PATH.
setlocal DisableDelayedExpansion

set "bactrian_java=java"
findstr /r "^JAVA_VERSION=.2[5-9] ^JAVA_VERSION=.[3-9][0-9]" "%JAVA_HOME%\release" <nul >nul 2>&1 && set "bactrian_java=%JAVA_HOME%\bin\java"
if defined BACTRIAN_JAVA_HOME set "bactrian_java=%BACTRIAN_JAVA_HOME%\bin\java"

set "bactrian_jar=%~dp0..\lib\bactrian.jar"
if not exist "%bactrian_jar%" set "bactrian_jar=%~dp0..\cli\target\bactrian.jar"
if not exist "%bactrian_jar%" (
    echo bactrian: there is no bactrian.jar. Build it with JDK 25 and: mvn -Dquick -DskipTests package 1>&2
    exit /b 127
)

set bactrian_interpreter=
if "%~1"=="--interpret" set bactrian_interpreter="@%~dp0interpreter.options"

"%bactrian_java%" "@%~dp0jvm.options" %bactrian_interpreter% -XX:+UseSerialGC %BACTRIAN_JAVA_OPTIONS% -cp "%bactrian_jar%" org.bactrian.cli.Main %*
exit /b %ERRORLEVEL%
