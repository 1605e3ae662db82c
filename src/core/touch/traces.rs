//! Simulated hands, in millimetres and milliseconds from now. `docs/contributing/measurements.md` says what they model.

use std::f32::consts::TAU;

use fastrand::Rng;

use super::{Phase, Point};

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub id: u64,
    pub phase: Phase,
    pub at: Point,
}

/// The strokes that are yet to happen.
#[derive(Default)]
pub struct Trace {
    strokes: Vec<(f32, Stroke)>,
    contacts: u64,
}

impl Trace {
    pub fn land(&mut self, at: Point, time: f32) -> Stroke {
        self.contacts += 1;
        let stroke = Stroke { id: self.contacts, phase: Phase::Down(at), at };
        self.strokes.push((time.max(0.0), stroke));
        stroke
    }

    pub fn lift(&mut self, landed: Stroke, time: f32) {
        self.strokes.push((time.max(0.0), Stroke { phase: Phase::Up, ..landed }));
    }

    pub fn contact(&mut self, at: Point, from: f32, to: f32) {
        self.slide(at, at, from, to);
    }

    pub fn slide(&mut self, at: Point, end: Point, from: f32, to: f32) {
        let (from, to) = (from.max(0.0), to.max(from.max(0.0) + 10.0));
        let moved = Stroke { phase: Phase::Move, at: end, ..self.land(at, from) };
        self.strokes.push(((from + to) / 2.0, moved));
        self.lift(moved, to);
    }

    /// Takes the strokes of the next `ms`, in order, each with its time.
    pub fn advance(&mut self, ms: f32) -> Vec<(f32, Stroke)> {
        self.strokes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let later = self.strokes.split_off(self.strokes.partition_point(|(time, _)| *time <= ms));
        std::mem::replace(&mut self.strokes, later.into_iter().map(|(time, stroke)| (time - ms, stroke)).collect())
    }
}

/// How one person touches.
#[derive(Clone, Copy, Debug, Default)]
pub struct Habits {
    pub long_press: bool,
    pub tremor: bool,
    pub second_finger: bool,
    /// The heel of the pointing hand comes down with each tap.
    pub heel: bool,
    /// The other hand lies on the glass throughout.
    pub resting: bool,
}

pub struct Hand {
    pub random: Rng,
    pub habits: Habits,
    /// Of the glass. What lands outside it is not felt.
    pub size: (f32, f32),
}

impl Hand {
    pub fn between(&mut self, least: f32, most: f32) -> f32 {
        least + (most - least) * self.random.f32()
    }

    fn normal(&mut self, mean: f32, deviation: f32) -> f32 {
        mean + deviation * (-2.0 * (1.0 - self.random.f32()).ln()).sqrt() * (TAU * self.random.f32()).cos()
    }

    fn scattered(&mut self, at: Point, deviation: f32) -> Point {
        Point { x: self.normal(at.x, deviation), y: self.normal(at.y, deviation) }
    }

    fn away(&mut self, from: Point, distance: f32) -> Point {
        let angle = self.between(0.0, TAU);
        Point { x: from.x + distance * angle.cos(), y: from.y + distance * angle.sin() }
    }

    fn is_felt(&self, at: Point) -> bool {
        (0.0..self.size.0).contains(&at.x) && (0.0..self.size.1).contains(&at.y)
    }

    fn touch(&self, trace: &mut Trace, at: Point, end: Point, from: f32, to: f32) {
        if self.is_felt(at) {
            trace.slide(at, end, from, to);
        }
    }

    /// One attempt at a control. Gives the time by which the hand has left.
    pub fn tap(&mut self, trace: &mut Trace, target: Point) -> f32 {
        const START: f32 = 600.0;
        let aim = self.scattered(target, 2.0);
        let amplitude = if self.habits.tremor { self.between(1.0, 6.0) } else { 0.0 };
        let swing = amplitude * self.between(0.0, TAU).sin();
        let first = self.away(aim, swing);
        let (length, drift) = match self.habits.long_press {
            true => (self.between(500.0, 4000.0), self.between(0.0, 15.0)),
            false => (self.between(50.0, 250.0), self.between(0.0, 2.0)),
        };
        let period = 1000.0 / self.between(4.0, 12.0);
        let bounces = if self.habits.tremor { self.random.usize(0..8) } else { 0 };
        let length = if bounces > 0 && !self.habits.long_press { period * self.between(0.3, 0.6) } else { length };
        let drifted = self.away(first, drift);
        self.touch(trace, first, drifted, START, START + length);
        let lifted = START + length;

        let mut end = lifted;
        for _ in 0..bounces {
            let missed_beat = if self.random.f32() < 0.1 { period } else { 0.0 };
            let beat = self.normal(period, 0.1 * period);
            let down = beat * self.between(0.3, 0.6);
            let (at, from) = (self.scattered(drifted, amplitude / 2.0), end + beat - down + missed_beat);
            end = from + down;
            self.touch(trace, at, at, from, end);
        }
        let mut left = end;
        if self.habits.second_finger {
            let spread = self.normal(24.0, 5.0);
            let at = self.away(first, spread);
            let from = START + self.between(5.0, length);
            let to = if self.random.bool() { from + self.between(30.0, 200.0) } else { self.normal(lifted, 80.0) };
            self.touch(trace, at, at, from, to);
            left = left.max(to);
        }
        if self.habits.heel {
            let heel = Point { x: self.normal(first.x + 20.0, 15.0), y: first.y + self.between(60.0, 110.0) };
            let (from, to) = (START + self.between(-500.0, 40.0), self.normal(end + 150.0, 100.0));
            for _ in 0..self.random.usize(1..=3) {
                let (at, from, to) = (self.scattered(heel, 8.0), self.normal(from, 30.0), self.normal(to, 30.0));
                self.touch(trace, at, at, from, to);
                left = left.max(to);
            }
        }
        left
    }

    /// Lays the other hand anywhere that leaves the targets free, and gives the points that stay down.
    pub fn rest(&mut self, trace: &mut Trace, targets: [Point; 2]) -> Vec<Stroke> {
        let middle = loop {
            let at = Point { x: self.between(0.0, self.size.0), y: self.between(0.0, self.size.1) };
            if targets.iter().all(|target| (at.x - target.x).hypot(at.y - target.y) > 55.0) {
                break at;
            }
        };
        let (mut staying, landing) = (Vec::new(), self.between(0.0, 650.0));
        for _ in 0..self.random.usize(1..=4) {
            let (at, from) = (self.scattered(middle, 8.0), self.normal(landing, 40.0).max(0.0));
            if !self.is_felt(at) {
                continue;
            }
            // A point at the palm's edge comes and goes as the weight shifts.
            if !staying.is_empty() && self.random.f32() < 0.3 {
                let gone = from + self.between(200.0, 1500.0);
                trace.contact(at, from, gone);
                let back = gone + self.between(50.0, 500.0);
                trace.contact(at, back, back + self.between(50.0, 500.0));
            } else {
                staying.push(trace.land(at, from));
            }
        }
        staying
    }
}
