//! The columns of one tip. A wide table has several in a row.

use super::role::{Role, RoleColumns, column_flags};

#[derive(Clone, Copy)]
pub struct Slot {
    pub x: usize,
    pub y: usize,
    pub particle: Option<usize>,
    pub chirality: Option<usize>,
}

impl Slot {
    /// The columns that these slots have, by role.
    pub fn by_role(slots: &[Self]) -> RoleColumns {
        let of = |index: fn(&Self) -> Option<usize>| slots.iter().filter_map(index).collect::<Vec<_>>();
        let roles = [
            (Role::X, of(|slot| Some(slot.x))),
            (Role::Y, of(|slot| Some(slot.y))),
            (Role::Particle, of(|slot| slot.particle)),
            (Role::Chirality, of(|slot| slot.chirality)),
        ];
        roles.into_iter().filter(|(_, indices)| !indices.is_empty()).collect()
    }

    /// The flags that list these columns, and those of a second tip that begins at the index `next`.
    pub fn flags_with_second_tip(self, next: usize) -> String {
        let mut roles = Self::by_role(&[self]);
        let stride = next - roles.iter().map(|(_, indices)| indices[0]).fold(next, usize::min);
        roles.iter_mut().for_each(|(_, indices)| indices.push(indices[0] + stride));
        column_flags(&roles)
    }

    pub fn holds_points(self) -> bool {
        self.x == self.y
    }

    /// The next slot of a row that goes on as these did. A point needs but one cell, so a single one shows that.
    pub fn following(slots: &[Self]) -> Option<Self> {
        let (last, stride) = match *slots {
            [.., before, last] => {
                let least = if last.holds_points() { 1 } else { 2 };
                let fits = |&stride: &usize| stride >= least && before.y + stride == last.y;
                (last, last.x.checked_sub(before.x).filter(fits)?)
            }
            [only] if only.holds_points() && only.particle.or(only.chirality).is_none() => (only, 1),
            _ => return None,
        };
        let shifted = |index: usize| index + stride;
        Some(Self {
            x: shifted(last.x),
            y: shifted(last.y),
            particle: last.particle.map(shifted),
            chirality: last.chirality.map(shifted),
        })
    }
}
