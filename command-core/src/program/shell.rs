//! The completion scripts, which make a shell ask the program for candidates.

use std::fmt::{self, Write};
use std::format;
use std::string::String;

use crate::spec::tables::{Choice, Choices, ValueInfo, ValueKind};
use crate::value::{Failed, Given, Sink, Value, Variants};

/// The first argument of a shell's request. Installed scripts contain it, so it must never change.
pub(super) const CALLBACK: &str = "--__complete";

/// A shell that can complete a program. It is a [`Value`], so it can be an argument.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Cli, Parse, Shell};
///
/// #[derive(Parse)]
/// enum Tool {
///     Completions { shell: Shell },
/// }
///
/// let Tool::Completions { shell } = Tool::parse("completions fish").unwrap();
/// assert!(Cli::<Tool>::new().name("tool").completion_script(shell).contains("complete"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shell {
    /// Bash 4 or later.
    Bash,
    /// Zsh, with `compinit`.
    Zsh,
    /// Fish.
    Fish,
    /// PowerShell. Its name as an argument is `powershell`.
    PowerShell,
    /// Nushell 0.108 or later.
    Nushell,
    /// Elvish.
    Elvish,
}

const fn choice(name: &'static str) -> Choice {
    Choice { name, aliases: &[], docs: "", hidden: false }
}

const SHELLS: &Choices = &Choices {
    name: "shell",
    exact_case: false,
    case: None,
    list: &[
        choice("bash"),
        choice("zsh"),
        choice("fish"),
        choice("powershell"),
        choice("nushell"),
        choice("elvish"),
    ],
};

impl Value<'_> for Shell {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Choice(SHELLS));

    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        given.choice(SHELLS).map(|index| Self::variants()[index])
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        out.write_str(self.variant_name())
    }
}

impl Variants for Shell {
    fn variants() -> &'static [Self] {
        &[Self::Bash, Self::Zsh, Self::Fish, Self::PowerShell, Self::Nushell, Self::Elvish]
    }

    fn variant_name(&self) -> &'static str {
        SHELLS.list[*self as usize].name
    }
}

impl Shell {
    /// Returns `text` as a string of this shell, in which nothing is expanded.
    #[inline]
    fn quote(self, text: &str) -> String {
        match self {
            Self::Bash | Self::Zsh => format!("'{}'", text.replace('\'', r"'\''")),
            Self::Fish => format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'")),
            Self::Elvish => format!("'{}'", text.replace('\'', "''")),
            Self::Nushell => format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"")),
            Self::PowerShell => {
                // PowerShell treats a typographic single quote as an ASCII one.
                let doubled = |text: String, mark| text.replace(mark, &format!("{mark}{mark}"));
                format!("'{}'", "'‘’‚‛".chars().fold(text.into(), doubled))
            }
        }
    }

    /// Returns the script that makes this shell complete `program`.
    #[inline]
    pub(crate) fn script(self, program: &str) -> String {
        let function = program.bytes().fold(String::from("_complete_"), |mut name, byte| {
            let _ = if byte.is_ascii_alphanumeric() {
                name.write_char(byte.into())
            } else {
                write!(name, "_{byte:02x}")
            };
            name
        });
        let is_plain = program.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
        let quoted = self.quote(program);
        match self {
            Self::Bash => format!(
                r#"{function}() {{
    if [[ $3 == *[\<\>] || $2 == [\$~\<\>]* ]]; then
        compopt -o bashdefault -o default 2>/dev/null
        return 0
    fi
    local program=$1 line=${{COMP_LINE:0:COMP_POINT}} expansion=${{BASH_ALIASES[$1]-}}
    # An alias can't be called from here. If it starts with this program, its arguments count too.
    if [[ -n $expansion ]]; then
        program=${{expansion%%[[:space:]]*}}
        if [[ ${{program##*/}} == {quoted} ]]; then
            line=$expansion${{line#*"$1"}}
        else
            program={quoted}
        fi
    fi
    [[ $program == '~/'* || $program == '$HOME/'* ]] && program=$HOME/${{program#*/}}
    mapfile -t COMPREPLY < <("$program" {CALLBACK} bash "$line" "$2" suffixes 2>/dev/null)
    if [[ ${{#COMPREPLY[@]}} == 2 && -z ${{COMPREPLY[1]}} ]]; then
        unset 'COMPREPLY[1]'
        compopt -o nospace 2>/dev/null
    fi
    return 0
}}
complete -F {function} -- {quoted}
"#
            ),
            Self::Zsh => format!(
                r#"#compdef {tag}
{function}() {{
    local entry value help
    local -a entries shown suffix matching
    if [[ $PREFIX == [\$~]* && -z $QIPREFIX ]]; then
        _files
        return
    fi
    entries=("${{(@f)$("${{(Q)words[1]/#\~\//$HOME/}}" {CALLBACK} zsh "${{(j: :)words[1,CURRENT-1]}} $QIPREFIX$PREFIX" '' suffixes 2>/dev/null)}}")
    # With -U, zsh replaces the typed text with the candidates' common prefix, which may be empty.
    matching=(-M 'm:{{[:lower:][:upper:]}}={{[:upper:][:lower:]}}')
    (( $#entries == 1 )) && matching=(-U)
    for entry in "${{entries[@]}}"; do
        [[ -n $entry ]] || continue
        value=${{entry%%$'\t'*}} help=${{entry##*$'\t'}} suffix=()
        shown=("$value${{help:+  -- $help}}")
        [[ $entry == *$'\t\t'* ]] && suffix=(-S '')
        compadd "${{matching[@]}}" -l -d shown "${{suffix[@]}}" -- "$value"
    done
}}
# From fpath, this file is the function that completes, and runs at each Tab.
if (( ${{+compstate[context]}} )); then
    {function} "$@"
else
    compdef {function} {quoted}
fi
"#,
                tag = if is_plain { program } else { &function },
            ),
            Self::Fish => format!(
                r#"function {function}
    set -l program (commandline -opc)[1]
    set program (string replace -r '^(~|\$HOME)/' -- "$HOME/" $program)
    command -q -- $program; or return
    $program {CALLBACK} fish (commandline -cp | string collect) 2>/dev/null
end
complete -c {quoted} -f -k -a '({function})'
complete -c {quoted} -F -n 'string match -qr "^[~\$]" -- (commandline -ct)'
"#
            ),
            Self::PowerShell => format!(
                r#"Register-ArgumentCompleter -Native -CommandName {quoted}, ({quoted} + '.exe') -ScriptBlock {{
    param($typed, $command, $cursor)
    if ($typed -match '^[~$]') {{ return }}
    $elements = @($command.CommandElements | Where-Object {{ $_.Extent.StartOffset -lt $cursor }})
    $words = @($elements | ForEach-Object {{
        if ($_.Value -is [string]) {{ $_.Value }} else {{ $_.Extent.Text }}
    }})
    if ($elements[-1].Extent.EndOffset -lt $cursor) {{ $words += '' }}
    # PowerShell replaces only the text after an unquoted comma.
    $isList = $words[-1] -and $elements[-1].Value -isnot [string]
    $kept = if ($isList) {{ $words[-1].LastIndexOf(',') + 1 }} else {{ 0 }}
    # Before version 7.3, a double quote in an argument doesn't reach a program.
    $line = $words.ForEach({{ "'" + $_.Replace("'", "'\''").Replace('"', "'`$'\x22''") + "'" }}) -join ' '
    $encoding = [Console]::OutputEncoding
    try {{
        [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false)
        $entries = & $words[0] {CALLBACK} powershell $line 2>$null
    }} finally {{
        [Console]::OutputEncoding = $encoding
    }}
    foreach ($entry in $entries) {{
        $value, $suffix, $help = $entry.Substring($kept).Split("`t")
        if (-not $value) {{ continue }}
        $text = $value
        if ($value -notmatch '^(-\w|(--|[\w./\\])[\w./\\:=+-]*)$') {{
            $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($value) + "'"
        }}
        [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $(if ($help) {{ $help }} else {{ $value }}))
    }}
}}
"#
            ),
            Self::Nushell => format!(
                r##"def {function} [spans: list<string>] {{
    if ($spans | last) =~ '^[~$]' {{ return null }}
    # A span is a word as it is typed, and the last one's quote may still be open.
    let words = $spans | each {{|span|
        let parts = $span | parse --regex r#'(?s)^(?<start>-[^=]*=)?(?<mark>["'`])(?<text>.*?)\k<mark>?$'# | get 0?
        if $parts == null {{
            $span
        }} else if $parts.mark == '"' {{
            $"($parts.start)(try {{ $'"($parts.text)"' | from nuon }} catch {{ $parts.text }})"
        }} else {{
            $"($parts.start)($parts.text)"
        }}
    }}
    let line = $words | each {{ $"'($in | str replace --all "'" "'\\''")'" }} | str join ' '
    let program = if $words.0 starts-with '~' {{ $words.0 | path expand --no-symlink }} else {{ $words.0 }}
    ^$program {CALLBACK} nushell $line | complete | get stdout | lines | each {{|entry|
        let parts = $entry | split row "\t"
        let value = if $parts.0 =~ '^[\w./:=+,@%-]+$' {{ $parts.0 }} else {{ $parts.0 | to json }}
        {{value: $"($value)($parts.1)", description: (if $parts.2 != '' {{ $parts.2 }})}}
    }}
}}
@complete {function}
export extern {quoted} []
"##
            ),
            Self::Elvish => format!(
                r#"use str
set edit:completion:arg-completer[{quoted}] = {{|@words|
    var line = (each {{|word| put "'"(str:replace "'" "'\\''" $word)"'" }} $words | str:join ' ')
    (external $words[0]) {CALLBACK} elvish $line | from-lines | each {{|entry|
        var value suffix help = (str:split "\t" $entry)
        var shown = (if (eq $help '') {{ put $value }} else {{ put $value'  -- '$help }})
        edit:complex-candidate $value &display=$shown &code-suffix=$suffix
    }}
}}
"#
            ),
        }
    }
}
