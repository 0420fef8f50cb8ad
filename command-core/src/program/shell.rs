//! The completion scripts, which make a shell ask the program for candidates.

use std::fmt::{self, Write};
use std::format;
use std::string::String;

use crate::spec::tables::{Choice, Choices, ValueInfo, ValueKind};
use crate::value::{Failed, Given, Sink, Value};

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
}

const fn choice(name: &'static str) -> Choice {
    Choice { name, aliases: &[], docs: "", hidden: false }
}

const SHELLS: &Choices = &Choices {
    name: "shell",
    exact_case: false,
    case: None,
    list: &[choice("bash"), choice("zsh"), choice("fish")],
};

impl Value<'_> for Shell {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Choice(SHELLS));

    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        given.choice(SHELLS).map(|index| Self::ALL[index])
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Shell {
    pub(super) const ALL: [Self; 3] = [Self::Bash, Self::Zsh, Self::Fish];

    pub(super) fn name(self) -> &'static str {
        SHELLS.list[self as usize].name
    }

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
        let quoted = match self {
            Self::Fish => format!("'{}'", program.replace('\\', r"\\").replace('\'', r"\'")),
            Self::Bash | Self::Zsh => format!("'{}'", program.replace('\'', r"'\''")),
        };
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
    mapfile -t COMPREPLY < <("$program" {CALLBACK} bash "$line" "$2" 2>/dev/null)
    if [[ ${{#COMPREPLY[@]}} == 1 && ${{COMPREPLY[0]}} == */ ]]; then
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
    entries=("${{(@f)$("${{(Q)words[1]/#\~\//$HOME/}}" {CALLBACK} zsh "${{(j: :)words[1,CURRENT-1]}} $QIPREFIX$PREFIX" 2>/dev/null)}}")
    # With -U, zsh replaces the typed text with the candidates' common prefix, which may be empty.
    matching=(-M 'm:{{[:lower:][:upper:]}}={{[:upper:][:lower:]}}')
    (( $#entries == 1 )) && matching=(-U)
    for entry in "${{entries[@]}}"; do
        [[ -n $entry ]] || continue
        value=${{entry%%$'\t'*}} help=${{entry#*$'\t'}} suffix=()
        shown=("$value${{help:+  -- $help}}")
        [[ $value == */ ]] && suffix=(-S '')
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
        }
    }
}
