//! The values that can follow an attribute's key.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{ExprPath, Ident, Lit, LitChar, LitStr, Path, ReturnType, Token, Type};

pub trait Payload: Sized {
    fn after(key: &Ident, input: ParseStream) -> syn::Result<Self>;
}

fn is_bare(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

impl Payload for () {
    fn after(key: &Ident, input: ParseStream) -> syn::Result<Self> {
        if is_bare(input) {
            Ok(())
        } else if key == "skip" {
            Err(input.error("`skip` takes no value: write `skip, default = expression`"))
        } else {
            Err(input.error(format!("`{key}` takes no value: write just `{key}`")))
        }
    }
}

impl<T: Payload> Payload for Option<T> {
    fn after(key: &Ident, input: ParseStream) -> syn::Result<Self> {
        if is_bare(input) { Ok(None) } else { T::after(key, input).map(Some) }
    }
}

/// Reads the `=` after `key`, and returns the span for an error in the value that follows.
fn equals(key: &Ident, input: ParseStream, example: &str) -> syn::Result<Span> {
    if input.parse::<Token![=]>().is_err() {
        return Err(expected(key.span(), key, example));
    }
    Ok(if is_bare(input) { key.span() } else { input.span() })
}

fn expected(span: Span, key: &Ident, example: &str) -> syn::Error {
    syn::Error::new(span, format!("expected `{key} = {example}`"))
}

macro_rules! payloads {
    ($($type:ty => $example:literal,)*) => {$(
        impl Payload for $type {
            fn after(key: &Ident, input: ParseStream) -> syn::Result<Self> {
                let span = equals(key, input, $example)?;
                match input.parse() {
                    Ok(value) => Ok(value),
                    Err(_) => Err(expected(span, key, $example)),
                }
            }
        }
    )*};
}

payloads! {
    Alias => "\"…\"",
    Expr => "expression",
    FieldPath => "field",
    Function => "path::to::function",
    Hint => "DirPath`, `FilePath`, `CommandName` or `Other",
    LitChar => "'x'",
    LitStr => "\"…\"",
    Opcode => "0x01",
    Path => "path",
    Range => "1..=9",
    Type => "Type",
}

/// An expression, kept as tokens so that the derive builds without all of Rust's grammar.
#[derive(Clone)]
pub struct Expr(TokenStream);

impl Expr {
    fn of(tokens: &[TokenTree]) -> Option<Self> {
        if tokens.is_empty() { None } else { Some(Self(quote!(#(#tokens)*))) }
    }

    /// Returns the expression's value, if it is a literal number.
    pub fn number(&self) -> Option<f64> {
        match self.literal()? {
            Lit::Int(number) => number.base10_parse().ok(),
            Lit::Float(number) => number.base10_parse().ok(),
            _ => None,
        }
    }

    /// Returns the type of each parameter that has one written, if the expression is a closure.
    pub fn closure_parameters(&self) -> Option<Vec<Option<Type>>> {
        let read = |input: ParseStream| {
            let types = closure_head(input)?;
            input.parse::<TokenStream>().map(|_body| types)
        };
        read.parse2(self.0.clone()).ok()
    }

    pub fn is_path(&self) -> bool {
        syn::parse2::<ExprPath>(self.0.clone()).is_ok()
    }

    pub fn literal(&self) -> Option<Lit> {
        syn::parse2(self.0.clone()).ok()
    }
}

impl Parse for Expr {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (mut tokens, mut angles) = (Vec::new(), 0_usize);
        // The commas in a closure's head don't end the expression.
        let after_head = input.fork();
        if closure_head(&after_head).is_ok() {
            while input.cursor() < after_head.cursor() {
                tokens.push(input.parse()?);
            }
        }
        while !input.is_empty() && (angles > 0 || !input.peek(Token![,])) {
            let after_path =
                matches!(tokens.last(), Some(TokenTree::Punct(p)) if p.as_char() == ':');
            if input.peek(Token![<]) && (angles > 0 || after_path || tokens.is_empty()) {
                angles += 1;
            } else if input.peek(Token![>]) {
                angles = angles.saturating_sub(1);
            }
            tokens.push(input.parse()?);
        }
        Self::of(&tokens).ok_or_else(|| input.error("expected an expression"))
    }
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Reads a closure up to its body. Returns the type of each parameter that has one written.
fn closure_head(input: ParseStream) -> syn::Result<Vec<Option<Type>>> {
    input.parse::<Option<Token![async]>>()?;
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut types = Vec::new();
    while input.parse::<Option<Token![|]>>()?.is_none() {
        while !(input.peek(Token![,]) || input.peek(Token![|]) || input.peek(Token![:])) {
            input.parse::<TokenTree>()?;
            input.parse::<Option<Token![::]>>()?;
        }
        let colon = input.parse::<Option<Token![:]>>()?;
        types.push(colon.map(|_| input.parse()).transpose()?);
        input.parse::<Option<Token![,]>>()?;
    }
    input.parse::<ReturnType>()?;
    Ok(types)
}

/// The path of a function, or a closure.
#[derive(Clone)]
pub struct Function(pub Expr);

impl Parse for Function {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if closure_head(&input.fork()).is_ok() {
            return input.parse().map(Self);
        }
        Ok(Self(Expr(input.parse::<ExprPath>()?.into_token_stream())))
    }
}

#[derive(Clone)]
pub struct Range {
    pub whole: Expr,
    pub low: Option<Expr>,
    pub high: Option<Expr>,
    pub inclusive: bool,
}

impl Parse for Range {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let whole: Expr = input.parse()?;
        let mut tokens: Vec<_> = whole.0.clone().into_iter().collect();
        // A `macro_rules!` expression comes in an invisible group.
        while let [TokenTree::Group(group)] = &tokens[..]
            && matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
        {
            tokens = group.stream().into_iter().collect();
        }
        let joined = |at: usize, first, second| {
            matches!(tokens.get(at..at + 2), Some([TokenTree::Punct(a), TokenTree::Punct(b)])
                if (a.as_char(), a.spacing(), b.as_char()) == (first, Spacing::Joint, second))
        };
        let dots = (0..tokens.len()).find(|&at| joined(at, '.', '.'));
        let dots = dots.ok_or_else(|| input.error("expected a range"))?;
        let inclusive = joined(dots + 1, '.', '=');
        let high = Expr::of(&tokens[dots + 2 + usize::from(inclusive)..]);
        Ok(Self { whole, low: Expr::of(&tokens[..dots]), high, inclusive })
    }
}

/// Another spelling of an option.
#[derive(Clone)]
pub enum Alias {
    Name(LitStr),
    Letter(LitChar),
}

impl Parse for Alias {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(LitChar) {
            input.parse().map(Self::Letter)
        } else {
            input.parse().map(Self::Name)
        }
    }
}

/// A field, perhaps inside flattened ones: `output.colour`.
pub struct FieldPath(pub Vec<Ident>);

impl Parse for FieldPath {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut names = vec![input.parse()?];
        while input.parse::<Option<Token![.]>>()?.is_some() {
            names.push(input.parse()?);
        }
        Ok(Self(names))
    }
}

/// A `value_hint`, as the name of the runtime's constant for it. It may be written with clap's
/// `ValueHint::` before it.
pub struct Hint(pub Ident);

impl Parse for Hint {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let path = Path::parse_mod_style(input)?;
        let hint = path.segments.last().map(|segment| segment.ident.to_string());
        let constant = match hint.as_deref() {
            Some("AnyPath" | "ExecutablePath" | "FilePath") => "PATHS",
            Some("DirPath") => "DIRECTORIES",
            Some("CommandName") => "PROGRAMS",
            Some("Other") => "NOTHING",
            _ => return Err(input.error("unknown hint")),
        };
        Ok(Self(format_ident!("{constant}")))
    }
}

/// An opcode, or on an enum the type of its opcodes.
pub enum Opcode {
    Value(Lit),
    Type(Ident),
}

impl Parse for Opcode {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(Lit) { input.parse().map(Self::Value) } else { input.parse().map(Self::Type) }
    }
}
