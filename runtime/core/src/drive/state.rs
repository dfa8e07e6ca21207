//! How the actions get their `state`.

/// What a parser holds, if that gives the actions a `State`: the state, or a `&mut` of it.
#[diagnostic::on_unimplemented(
    message = "this grammar's actions need a `state` of type `{State}`",
    label = "call `.with_state(&mut state)` before this"
)]
pub trait StateArgument<State> {
    /// The state.
    fn lend_state(&mut self) -> &mut State;
}

#[diagnostic::do_not_recommend]
impl<State> StateArgument<State> for State {
    fn lend_state(&mut self) -> &mut State {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<State> StateArgument<State> for &mut State {
    fn lend_state(&mut self) -> &mut State {
        self
    }
}

// Two decoys. With none rustc reports a bare mismatch and not the message above, and one it suggests.
#[diagnostic::do_not_recommend]
impl StateArgument<[(); 1]> for () {
    fn lend_state(&mut self) -> &mut [(); 1] {
        core::array::from_mut(self)
    }
}

#[diagnostic::do_not_recommend]
impl StateArgument<[(); 0]> for () {
    fn lend_state(&mut self) -> &mut [(); 0] {
        &mut []
    }
}
