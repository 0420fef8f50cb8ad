//! Whether a line must be kept out of a history of lines.

use super::dispatcher::Dispatcher;
use super::origin::Origin;
use crate::command::{Hooks, Parse};
use crate::error::{ParseError, SecretMask};
use crate::parse::{Scope, mark, mentions_secret};
use crate::words::Scratch;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    pub(crate) fn may_hold_secret(&self, line: &str, context: &Ctx) -> bool {
        self.may_hold_secret_from(&self.origin(), line, context)
    }

    pub(super) fn may_hold_secret_from(
        &self,
        origin: &Origin<'_>,
        line: &str,
        context: &Ctx,
    ) -> bool {
        self.with_scope(origin, context, |scope, resolver| {
            let is_masked = || match mask::<T>(scope, resolver, line) {
                Ok(mask) => mask.is_some_and(SecretMask::hides),
                Err(error) => error.0.mask.hides(),
            };
            scope.secrets().is_some() && (is_masked() || mentions_secret(scope, line))
        })
    }
}

#[cfg(feature = "std")]
fn mask<T: Parse>(
    scope: &Scope<'_>,
    resolver: Option<&dyn crate::registry::Resolver>,
    line: &str,
) -> Result<Option<SecretMask>, ParseError> {
    use crate::registry::{CommandType, read_line};

    read_line(scope, resolver, line, &Scratch::new(), |dynamic, m| {
        (dynamic.map_or(CommandType::of::<T>(), |command| command.ty).check)(m)?;
        Ok(mark(&m.walk).mask)
    })
}

#[cfg(not(feature = "std"))]
fn mask<T: Parse>(scope: &Scope<'_>, (): (), line: &str) -> Result<Option<SecretMask>, ParseError> {
    use crate::parse::{Prefix, build, error, grammar, open, walk, with_state};
    use crate::words::{Input, Source};

    let source = Source::Line(line);
    let Some(start) = open(scope, source, Prefix::Optional)? else { return Ok(None) };
    let scratch = &Scratch::new();
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(grammar::<T>().slots, scope, input, |m| {
        walk(m);
        match build::<T::Borrowing<'_>>(m) {
            Ok(_) => Ok(Some(mark(&m.walk).mask)),
            Err(_) => Err(error(&m.walk)),
        }
    })
}
