//! Which part of a line may hold a secret, whatever was mistyped before it.

use super::Matches;
use super::matches::Level;
use super::options::long_name;
use crate::error::SecretMask;
use crate::spec::tables::Arg;
use crate::words::quote::looks_like_option;

impl Matches<'_, '_> {
    /// For a line that may have stopped short of its command.
    #[inline(never)]
    pub(crate) fn mask(&self) -> SecretMask {
        let mut mask = self.veil_of_match();
        let below = self.level.cmd.set.is_some_and(|set| set.uses & Arg::SECRET != 0);
        if below || self.has_secret_guest() {
            // The word after a set's name is a command's, but the next may be its secret.
            let mut end = self.level.name.unwrap_or(self.level.start);
            self.input.next_sound(&mut end);
            mask = SecretMask::after(mask.from.min(end.at));
        }
        mask
    }

    /// For a line whose command is known.
    pub(crate) fn veil_of_match(&self) -> SecretMask {
        let levels = (0..self.height + 1).map(|height| self.level_at(height));
        levels
            .filter_map(|level| self.first_secret(&level))
            .min()
            .map_or(SecretMask::NONE, SecretMask::after)
    }

    /// Where a secret of `level` could start.
    fn first_secret(&self, level: &Level) -> Option<usize> {
        let mut secrets = level.cmd.args.iter().filter(|arg| arg.is(Arg::SECRET));
        secrets.clone().next()?;
        if secrets.clone().any(|arg| !arg.is(Arg::OPTION)) {
            return Some(level.start.at);
        }
        // A secret option's value follows its name, which may be misspelt or run into the value.
        let mut cursor = level.start;
        loop {
            let before = cursor.at;
            let Ok(word) = self.input.next(&mut cursor) else { return Some(before) };
            let (word, bytes) = (word?, word?.bytes());
            if !looks_like_option(bytes) || self.is_public_option(bytes) {
                continue;
            }
            let shown = long_name(bytes).map_or(2, |(end, name)| {
                let begun = secrets.find(|arg| {
                    name.get(..arg.name.len())
                        .is_some_and(|start| start.eq_ignore_ascii_case(arg.name.as_bytes()))
                });
                begun.map_or(end, |arg| end - name.len() + arg.name.len())
            });
            return Some(word.start + shown);
        }
    }

    fn is_public_option(&self, typed: &[u8]) -> bool {
        let is_named = |arg: &Arg| match (long_name(typed), typed) {
            (Some((_, name)), _) => arg.is(Arg::LONG) && arg.name.as_bytes() == name,
            (None, [_, letter]) => arg.short == Some(char::from(*letter)),
            _ => false,
        };
        let mut args = (0..self.height + 1)
            .flat_map(|height| self.level_at(height).cmd.args)
            .filter(|arg| is_named(arg));
        args.clone().next().is_some() && args.all(|arg| !arg.is(Arg::SECRET))
    }

    fn has_secret_guest(&self) -> bool {
        let mut found = false;
        if let Some(around) = self.around.filter(|_| self.route.len() == 0) {
            around.guests(&mut |_, spec, _, _| found |= spec.cmd.reaches(Arg::SECRET));
        }
        found
    }
}
