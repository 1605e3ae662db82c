//! Typing a ticket, and being let in or not.

use std::time::Duration;

use super::person::TicketProblem;
use super::{Effect, Kiosk, Overlay, Stage};
use crate::core::config::Audio;
use crate::core::record::Admission;
use crate::core::screen::Control;
use crate::core::throttle::{self, Throttle};
use crate::core::ticket;

/// Honest slips add up over a day, so they are forgotten after a quiet spell.
const MISSES_KEPT: Duration = Duration::from_secs(15 * 60);

impl Kiosk {
    pub(super) fn type_key(&mut self, key: Control) {
        let Stage::Ticket { digits, problem } = &mut self.person.stage else { return };
        *problem = None;
        match key {
            // One digit too many is kept, so that a longer number is not taken for its first six.
            Control::Digit(digit) if digits.len() <= ticket::LENGTH => digits.push(char::from(b'0' + digit)),
            Control::Delete => digits.truncate(digits.len().min(ticket::LENGTH).saturating_sub(1)),
            _ => {}
        }
        self.redraw();
        if self.config.audio == Audio::Headphones {
            self.read_control(key);
        }
    }

    pub(super) fn try_ticket(&mut self, digits: String) {
        if self.now > self.tickets.since + MISSES_KEPT {
            self.tickets = Throttle::default();
        }
        if !self.tickets.remaining(throttle::TICKETS, self.now).is_zero() {
            self.refuse_ticket(TicketProblem::Wait);
        } else if ticket::is_well_formed(&digits) {
            let request = self.wait_for(None, false);
            self.effects.push(Effect::Admit { request, digits });
        } else {
            self.refuse_ticket(TicketProblem::Unknown);
        }
    }

    fn refuse_ticket(&mut self, problem: TicketProblem) {
        if problem == TicketProblem::Unknown {
            self.tickets.miss(self.now);
        }
        self.show(Stage::Ticket { digits: String::new(), problem: Some(problem) });
    }

    pub(super) fn admitted(&mut self, request: u64, admission: Option<Admission>) {
        if self.answered(request).is_none() {
            return;
        }
        match admission {
            Some(Admission::Open(visit)) => {
                self.tickets = Throttle::default();
                self.welcome_visitor(*visit);
            }
            Some(Admission::Unknown) => self.refuse_ticket(TicketProblem::Unknown),
            Some(Admission::Expired) => self.refuse_ticket(TicketProblem::Expired),
            Some(Admission::Used) => self.refuse_ticket(TicketProblem::Used),
            Some(Admission::Clashing) => self.refuse_ticket(TicketProblem::Clashing),
            None => self.cover(Overlay::Trouble),
        }
    }
}
