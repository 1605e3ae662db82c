//! Pours blocks into as many pages as they need.

use super::block::Block;

pub struct Flow {
    height: f32,
    full: Vec<Block>,
    page: Block,
    /// A heading, which waits so that it lands on the same page as what follows it.
    waiting: Block,
    /// A table's column names, which stand again at the top of each further page.
    repeated: Block,
    /// What is to be repeated once the waiting heading has its place.
    coming: Option<Block>,
}

impl Flow {
    pub fn new(height: f32) -> Self {
        let (page, waiting, repeated) = Default::default();
        Self { height, full: Vec::new(), page, waiting, repeated, coming: None }
    }

    pub fn lead(&mut self, gap: f32, heading: Block) {
        self.waiting = std::mem::take(&mut self.waiting).then(gap, heading);
    }

    /// Begins a table with these column names, or with an empty block ends one.
    pub fn columns(&mut self, gap: f32, names: Block) {
        self.lead(gap, names.clone());
        (self.repeated, self.coming) = (Block::default(), Some(names));
    }

    /// A block is kept whole unless it is higher than most of a page.
    pub fn add(&mut self, gap: f32, block: Block) {
        let mut block = std::mem::take(&mut self.waiting).then(gap, block);
        if self.page.height + block.height > self.height && block.height < 0.8 * self.height {
            self.turn();
        }
        if let Some(names) = self.coming.take() {
            self.repeated = names;
        }
        while self.page.height + block.height > self.height {
            let (head, rest) = block.split(self.height - self.page.height);
            self.page = std::mem::take(&mut self.page).then(0.0, head);
            self.turn();
            block = rest;
        }
        self.page = std::mem::take(&mut self.page).then(0.0, block);
    }

    fn turn(&mut self) {
        self.full.push(std::mem::replace(&mut self.page, self.repeated.clone()));
    }

    pub fn pages(mut self) -> Vec<Block> {
        self.turn();
        self.full
    }
}
