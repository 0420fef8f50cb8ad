//! The quote marks of a chat, which include those of every other dialect.

/// Returns the quote marks that can close `opener`. Some opening marks also close, because a phone
/// types the opening mark after any space.
pub(super) fn closers(opener: char) -> &'static [char] {
    match opener {
        '\'' => &['\''],
        '‘' => &['’', '‘'],
        '”' => &['”'],
        '“' | '„' => &['“', '”'],
        '«' => &['»'],
        '»' => &['«'],
        '「' => &['」'],
        '『' => &['』'],
        '＂' => &['＂'],
        '＇' => &['＇'],
        _ => &[],
    }
}

/// Returns `true` if `c` can open a quote in any dialect.
pub(super) fn opens_quote(c: char) -> bool {
    c == '"' || !closers(c).is_empty()
}
