//! Conflicts as messages.
