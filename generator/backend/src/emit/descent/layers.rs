//! Climbing expressions that are written with a rule for each level.
//!
//! Such a rule calls the next, passes its value through, and ends with a tail that takes its
//! operators. So a chain of them is the innermost call and then every tail in turn, most of which do
//! nothing. One loop over all their operators goes straight to the tail that has something to do.

use super::program::{Arm, Guard, Op, Path, Program, Routine, RoutineId, Target};
use crate::grammar::{Grammar, Symbol, TokenSet};
use crate::index::{Idx, IndexVec, Sort};

/// A routine that is one layer.
#[derive(Clone, Copy)]
struct Layer {
    routine: RoutineId,
    operand: Target,
    tail: RoutineId,
}

/// Makes every use of a layer in a chain call one routine, with the layer's position as its level.
pub fn climb(grammar: &Grammar, program: &mut Program) {
    let ids = program.routines.ids();
    let mut layers: IndexVec<RoutineId, _> =
        ids.clone().map(|id| layer(grammar, program, id)).collect();
    let mut is_operand = IndexVec::<RoutineId, bool>::filled(false, layers.len());
    layers.iter().flatten().for_each(|layer| is_operand[layer.operand.routine] = true);
    let mut outermost_first: Vec<RoutineId> = ids.collect();
    outermost_first.order_by_key(|&id| is_operand[id]);

    let mut replaced = vec![None; layers.len()];
    for mut next in outermost_first {
        let (mut chain, mut taken) = (Vec::new(), grammar.no_tokens());
        let is_apart = |layer: &mut Layer, taken: &mut TokenSet| {
            let arms = &program.routines[layer.tail].arms;
            arms.iter().flat_map(|arm| &arm.tokens).all(|&token| taken.insert(token))
        };
        while let Some(layer) = layers[next].take_if(|layer| is_apart(layer, &mut taken)) {
            chain.push(layer);
            next = layer.operand.routine;
        }
        if chain.len() > 1 {
            let climber = add_climber(program, &chain);
            for (level, layer) in chain.iter().enumerate() {
                replaced[layer.routine.index()] = Some((climber, level));
            }
        }
    }

    let redirect = |target: &mut Target| {
        if let Some(&Some((routine, level))) = replaced.get(target.routine.index()) {
            *target = Target { routine, level: Some(level), rule: target.rule };
        }
    };
    program.starts.iter_mut().for_each(redirect);
    // No path ends with a whole rule, for a marker always follows one.
    for op in program.routines.iter_mut().flat_map(Routine::paths_mut).flat_map(|it| &mut it.ops) {
        if let Op::Call(target) = op {
            redirect(target);
        }
    }
}

fn layer(grammar: &Grammar, program: &Program, id: RoutineId) -> Option<Layer> {
    let routine = &program.routines[id];
    let Path { ops, then } = routine.otherwise.as_ref()?;
    let (&Op::Call(operand), rest) = ops.split_first()? else { return None };
    let tail = &program.routines[then.as_ref()?.routine];
    let exit = tail.otherwise.as_ref()?;
    let is_layer = routine.arms.is_empty()
        && routine.held.is_empty()
        && !routine.has_level
        && !tail.has_level
        && exit.then.is_none()
        && rest
            .iter()
            .chain(&exit.ops)
            .all(|&op| matches!(op, Op::Reduce(id) if grammar.passes_through(id)));
    is_layer.then_some(Layer { routine: id, operand, tail: then.as_ref()?.routine })
}

/// Adds a routine for all of `chain`, and the loop that it ends with.
fn add_climber(program: &mut Program, chain: &[Layer]) -> RoutineId {
    let (outermost, operand) =
        (&program.routines[chain[0].routine], chain[chain.len() - 1].operand);
    let rule = outermost.rule;
    let again = Some(Target { routine: RoutineId::new(program.routines.len()), level: None, rule });
    // What the innermost tail can end before includes every looser operator.
    let expected = program.routines[chain[chain.len() - 1].tail].expected.clone();
    let mut arms = Vec::new();
    for (level, layer) in chain.iter().enumerate() {
        let tail = &program.routines[layer.tail];
        for Arm { tokens, path, .. } in tail.arms.iter().cloned() {
            // A tail that goes on may take another operator. One that ends leaves only looser ones.
            let path = path.map(|Path { mut ops, then }| {
                let repeats = then.is_some_and(|then| then.routine == layer.tail);
                ops.extend(then.filter(|_| !repeats).map(Op::Call));
                ops.push(Op::Bound(level + usize::from(repeats)));
                Path { ops, then: again }
            });
            arms.push(Arm { tokens, guard: Guard::Layer(level), path });
        }
    }
    let climber = Routine {
        rule,
        held: Vec::new(),
        has_level: true,
        expected: outermost.expected.clone(),
        arms: Vec::new(),
        otherwise: Some(Path { ops: vec![Op::Call(operand)], then: again }),
    };
    let held = vec![Symbol::Rule(operand.rule)];
    let otherwise = Some(Path { ops: Vec::new(), then: None });
    program.routines.push(Routine { rule, held, has_level: true, expected, arms, otherwise });
    program.routines.push(climber)
}
