//! A connection to the clinic's PostgreSQL. Every call on it ends within a time limit.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::Deserialize;
use tokio::runtime::Runtime;
use tokio_postgres::config::SslMode;
use tokio_postgres::error::SqlState;
use tokio_postgres::types::{FromSqlOwned, ToSql, Type};
use tokio_postgres::{Client, NoTls};

use super::address::Address;
use crate::storage::store::{Bookmark, Receipt, Record};

const SCHEMA: &str = include_str!("schema.sql");
const GUARD: &str = include_str!("guard.sql");
/// The highest that this release can share in. A server is of format 1 until it holds what that format would drop.
const FORMAT: u32 = 2;
const CONNECTING: Duration = Duration::from_secs(10);
const ANSWERING: Duration = Duration::from_secs(30);
/// How soon a wait notices that the program is ending.
const GLANCE: Duration = Duration::from_millis(100);
/// The server gives up before the station does. Its own defaults must not weaken what a receipt means.
const SESSION: &str =
    "SET statement_timeout = '25s'; SET default_transaction_isolation = 'read committed'; SET jit = off;
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";

#[derive(Deserialize)]
pub struct Page {
    /// Otherwise the server is another one, or has lost something that it confirmed.
    pub is_same_history: bool,
    pub records: Vec<Record>,
    pub after: Bookmark,
}

struct Waiter {
    runtime: Runtime,
    stop: Arc<AtomicBool>,
}

pub struct Server {
    /// Dropped before `waiter`, which then has a goodbye to send.
    client: Client,
    waiter: Waiter,
}

impl Waiter {
    fn wait<T>(&self, limit: Duration, call: impl Future<Output = T>) -> Result<T> {
        let (mut call, started) = (std::pin::pin!(call), Instant::now());
        self.runtime.block_on(async {
            while !self.stop.load(Ordering::Relaxed) {
                if let Ok(outcome) = tokio::time::timeout(GLANCE, &mut call).await {
                    return Ok(outcome);
                }
                ensure!(started.elapsed() < limit, "the server did not answer within {} s", limit.as_secs());
            }
            bail!("the program is ending")
        })
    }
}

impl Drop for Waiter {
    /// Lets the connection close in order, so that the server does not log it as broken.
    fn drop(&mut self) {
        self.runtime.block_on(tokio::task::yield_now());
    }
}

/// A server's error without its details, which can quote a record.
fn plain(error: tokio_postgres::Error) -> anyhow::Error {
    match error.as_db_error() {
        // These quote parts of the address, in which a slip of the finger can leave the password.
        Some(error) if error.code().code().starts_with("28") => {
            anyhow!("the server does not admit this role with this password from here")
        }
        Some(error) if *error.code() == SqlState::INVALID_CATALOG_NAME => {
            anyhow!("the server has no database of that name")
        }
        Some(error) if *error.code() == SqlState::INSUFFICIENT_PRIVILEGE => {
            anyhow!("the server says: {}; a station's role must be a member of the database's owner", error.message())
        }
        Some(error) => anyhow!("the server says: {}", error.message()),
        None => anyhow!("{:#}", anyhow::Error::from(error)),
    }
}

impl Server {
    /// The first contact creates the schema. Setting `stop` ends any wait.
    pub fn connect(address: &Address, stop: Arc<AtomicBool>) -> Result<Self> {
        let waiter = Waiter { runtime: tokio::runtime::Builder::new_current_thread().enable_all().build()?, stop };
        let tls = (address.postgres.get_ssl_mode() == SslMode::Require).then(|| address.tls()).transpose()?;
        let connect = async {
            match tls {
                Some(tls) => address.postgres.connect(tls).await.map(|(client, line)| (client, tokio::spawn(line))),
                None => address.postgres.connect(NoTls).await.map(|(client, line)| (client, tokio::spawn(line))),
            }
        };
        let (client, _) = waiter.wait(CONNECTING, connect)?.map_err(plain).context("cannot connect to the server")?;
        let server = Self { client, waiter };
        server.waiter.wait(ANSWERING, server.client.batch_execute(SESSION))?.map_err(plain)?;
        server.prepare_schema()?;
        Ok(server)
    }

    fn prepare_schema(&self) -> Result<()> {
        ensure!(
            self.value::<bool>("SELECT current_setting('server_encoding') = 'UTF8'", &[])?,
            "the database's encoding is not UTF8; create it with ENCODING 'UTF8' TEMPLATE template0"
        );
        self.create(SCHEMA, "SELECT to_regnamespace('sayso_sync') IS NOT NULL")?;
        self.prepare_guard()
    }

    fn prepare_guard(&self) -> Result<()> {
        self.create(GUARD, "SELECT EXISTS (SELECT FROM pg_trigger WHERE tgname = 'refuse_older')")
    }

    /// Runs a script, unless a query says that its work is there.
    fn create(&self, script: &str, is_there: &str) -> Result<()> {
        if self.value(is_there, &[])? {
            return Ok(());
        }
        match self.waiter.wait(ANSWERING, self.client.batch_execute(script))? {
            // Another station came first.
            Err(_) if self.value(is_there, &[])? => Ok(()),
            made => made.map_err(plain).context("cannot create Sayso's tables"),
        }
    }

    fn value<T: FromSqlOwned>(&self, sql: &str, parameters: &[(&(dyn ToSql + Sync), Type)]) -> Result<T> {
        let rows = self.waiter.wait(ANSWERING, self.client.query_typed(sql, parameters))?.map_err(plain)?;
        rows.first().context("the server gave no answer")?.try_get(0).map_err(plain)
    }

    pub fn pull(&self, Bookmark { cursor, latest }: &Bookmark, most: usize) -> Result<Page> {
        #[derive(Deserialize)]
        struct Format {
            format: u32,
        }
        let parameters: [(&(dyn ToSql + Sync), _); 4] = [
            (cursor, Type::INT8),
            (&latest.batch, Type::INT8),
            (&latest.token, Type::TEXT),
            (&(most as i32), Type::INT4),
        ];
        let page: String = self.value("SELECT sayso_sync.pull($1, $2, $3, $4)", &parameters)?;
        let Format { format } = serde_json::from_str(&page).ok().context("the server's answer cannot be read")?;
        ensure!(
            format <= FORMAT,
            "the server is in use by a newer Sayso (format {format}; this one knows {FORMAT}); update this one"
        );
        serde_json::from_str(&page).ok().context("the server's records cannot be read")
    }

    /// The newest version of each of these that the server has, in this order and with its labels.
    pub fn fetch(&self, wanted: &[(impl serde::Serialize, String)]) -> Result<Vec<Record>> {
        let sql = "SELECT coalesce(json_agg(records ORDER BY place), '[]')::text
                   FROM json_array_elements($1::json) WITH ORDINALITY wanted (one, place)
                   JOIN sayso_sync.records ON kind = one ->> 0 AND id = one ->> 1 AND current";
        let records: String = self.value(sql, &[(&serde_json::to_string(wanted)?, Type::TEXT)])?;
        serde_json::from_str(&records).ok().context("the server's records cannot be read")
    }

    /// Nothing, and nothing is stored, where the station must first receive more.
    pub fn push(&self, seen: &Bookmark, station: &str, records: &[Record]) -> Result<Option<Receipt>> {
        // A dump from before the guard may have been restored since the connection was made.
        self.prepare_guard()?;
        let (token, batch) = (uuid::Uuid::new_v4().to_string(), serde_json::to_string(records)?);
        let parameters: [(&(dyn ToSql + Sync), _); 7] = [
            (&seen.cursor, Type::INT8),
            (&seen.latest.batch, Type::INT8),
            (&seen.latest.token, Type::TEXT),
            (&token, Type::TEXT),
            (&station, Type::TEXT),
            (&batch, Type::TEXT),
            (&FORMAT.to_string(), Type::TEXT),
        ];
        let sql = "SELECT sayso_sync.push($1, $2, $3, $4, $5, $6::jsonb) FROM set_config('sayso.format', $7, true)";
        let last: Option<i64> = self.value(sql, &parameters)?;
        Ok(last.map(|batch| Receipt { batch, token }))
    }
}
