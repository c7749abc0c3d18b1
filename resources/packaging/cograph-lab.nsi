; The Windows installer: for one user, with no administrator. It packs the folder that cograph-lab.spec
; makes, dist/cograph-lab, into dist/cograph-lab-VERSION-setup.exe. See docs/installing.md.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
SetCompressorDictSize 32 ; enough to see that the two programs hold the same modules

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define ROOT "..\.."
!searchparse /file "${ROOT}\cograph_gui\__init__.py" '__version__ = "' VERSION '"'
!define NAME "Cograph Lab"
!define PROGRAM "$INSTDIR\cograph-gui.exe"
!define CLASSES "Software\Classes"
!define LISTED "Software\Microsoft\Windows\CurrentVersion\Uninstall\CographLab"

Name "${NAME}"
BrandingText "${NAME} ${VERSION}"
OutFile "${ROOT}\dist\cograph-lab-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${LISTED}" InstallLocation

!define MUI_ICON "${ROOT}\build\cograph-lab\cograph-lab.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_WELCOMEPAGE_TEXT "${NAME} locates the eigenvalues of cographs.$\n$\nThis installs version \
    ${VERSION} for you alone, so it needs no administrator. It adds ${NAME} to the Start menu, and lets you \
    open .cograph and .lesson files with a double click."
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed. Your documents, lessons and settings are kept."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows does not let a running program's file be opened for writing.
!macro WaitUntilClosed FILE
    ${DoWhile} ${FileExists} "${FILE}"
        ClearErrors
        FileOpen $0 "${FILE}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
            "${NAME} is running. Close it, then press Retry." /SD IDCANCEL IDRETRY`
            Abort "${NAME} is still running, so nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

; Only what was installed is removed, since somebody may have saved a document in the program's folder.
!macro RemoveProgram
    !insertmacro WaitUntilClosed "${PROGRAM}"
    !insertmacro WaitUntilClosed "$INSTDIR\cograph.exe"
    ${If} ${FileExists} "$INSTDIR\_internal\cograph_gui\*.*"
        RMDir /r "$INSTDIR\_internal"
    ${EndIf}
    Delete "${PROGRAM}"
    Delete "$INSTDIR\cograph.exe"
!macroend

; The program is offered under "Open with" for each of these, and becomes the default only for its own two.
!macro EachFileType ACTION
    !insertmacro ${ACTION} .cograph Document
    !insertmacro ${ACTION} .lesson Lesson
    !insertmacro ${ACTION} .g6 Graph
    !insertmacro ${ACTION} .s6 Graph
    !insertmacro ${ACTION} .graphml Graph
    !insertmacro ${ACTION} .gexf Graph
    !insertmacro ${ACTION} .gml Graph
!macroend

!macro Associate EXTENSION KIND
    WriteRegStr HKCU "${CLASSES}\CographLab.${KIND}" "" "${NAME} ${KIND}"
    WriteRegStr HKCU "${CLASSES}\CographLab.${KIND}\DefaultIcon" "" "${PROGRAM},0"
    WriteRegStr HKCU "${CLASSES}\CographLab.${KIND}\shell\open" FriendlyAppName "${NAME}"
    WriteRegStr HKCU "${CLASSES}\CographLab.${KIND}\shell\open\command" "" '"${PROGRAM}" "%1"'
    WriteRegStr HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "CographLab.${KIND}" ""
    !if ${KIND} != Graph
        ReadRegStr $0 HKCR "${EXTENSION}" ""
        ${If} $0 == ""
            WriteRegStr HKCU "${CLASSES}\${EXTENSION}" "" "CographLab.${KIND}"
        ${EndIf}
    !endif
!macroend

!macro Dissociate EXTENSION KIND
    DeleteRegKey HKCU "${CLASSES}\CographLab.${KIND}"
    DeleteRegValue HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "CographLab.${KIND}"
    ReadRegStr $0 HKCU "${CLASSES}\${EXTENSION}" ""
    ${If} $0 == "CographLab.${KIND}"
        DeleteRegValue HKCU "${CLASSES}\${EXTENSION}" ""
    ${EndIf}
    DeleteRegKey /ifempty HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids"
    DeleteRegKey /ifempty HKCU "${CLASSES}\${EXTENSION}"
!macroend

Function .onInit
    ${IfNot} ${RunningX64}
    ${OrIfNot} ${AtLeastWin10}
        MessageBox MB_ICONSTOP "${NAME} needs 64-bit Windows 10 or 11." /SD IDOK
        Abort
    ${EndIf}
FunctionEnd

Section
    !insertmacro RemoveProgram ; an earlier version's modules must not mix with these
    SetOutPath "$INSTDIR"
    File /r "${ROOT}\dist\cograph-lab\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"
    !insertmacro EachFileType Associate
    ${RefreshShellIcons}

    WriteRegStr HKCU "${LISTED}" DisplayName "${NAME}"
    WriteRegStr HKCU "${LISTED}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${LISTED}" DisplayIcon "${PROGRAM},0"
    WriteRegStr HKCU "${LISTED}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${LISTED}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${LISTED}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${LISTED}" NoModify 1
    WriteRegDWORD HKCU "${LISTED}" NoRepair 1
    SectionGetSize 0 $0
    WriteRegDWORD HKCU "${LISTED}" EstimatedSize $0
SectionEnd

Section Uninstall
    !insertmacro RemoveProgram
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\${NAME}.lnk"
    !insertmacro EachFileType Dissociate
    ${RefreshShellIcons}
    DeleteRegKey HKCU "${LISTED}"
SectionEnd
