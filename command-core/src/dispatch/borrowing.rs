//! A context that borrows.

/// A context with a lifetime, such as one that borrows the message that is being answered.
///
/// See [`BorrowingDispatcher`](crate::BorrowingDispatcher).
///
/// It needs the `std` feature.
///
/// ```
/// struct Cx<'a> {
///     text: &'a str,
/// }
///
/// impl command_core::BorrowingContext for Cx<'_> {
///     type Borrowing<'a> = Cx<'a>;
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` doesn't say how it borrows",
    note = "write `impl BorrowingContext for Cx<'_> {{ type Borrowing<'a> = Cx<'a>; }}`"
)]
pub trait BorrowingContext {
    /// This type, borrowing for `'a`.
    type Borrowing<'a>: ?Sized;
}
