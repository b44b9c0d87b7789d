//! The hand-written client of the server.

use reqwest::{RequestBuilder, StatusCode, Url};

use super::api::{Bank, Drift, Refusal};

pub struct Client {
    http: reqwest::Client,
    url: String,
    drift: Option<Drift>,
}

impl Client {
    pub fn new(url: String, drift: Option<Drift>) -> Self {
        let http = reqwest::Client::builder().no_proxy().build().unwrap();
        Self { http, url, drift }
    }
}

impl Bank for Client {
    async fn accounts(&self, owner: &str, limit: Option<u8>) -> Vec<u32> {
        let mut url = Url::parse(&format!("{}/accounts", self.url)).unwrap();
        url.query_pairs_mut().append_pair("owner", owner);
        if let Some(limit) = limit
            && self.drift != Some(Drift::DroppedParameter)
        {
            url.query_pairs_mut()
                .append_pair("limit", &limit.to_string());
        }
        let text = send(self.http.get(url)).await.unwrap();
        text.lines().map(|line| line.parse().unwrap()).collect()
    }

    async fn transfer(&self, from: u32, to: u32, cents: u64) -> Result<u64, Refusal> {
        let url = format!("{}/accounts/{from}/transfers/{to}", self.url);
        let left = send(self.http.post(url).body(cents.to_string())).await?;
        Ok(left.parse().unwrap())
    }

    async fn close(&self, account: u32) -> Result<(), Refusal> {
        match send(self.http.delete(format!("{}/accounts/{account}", self.url))).await {
            Err(Refusal::Frozen) if self.drift == Some(Drift::SwallowedError) => Ok(()),
            outcome => outcome.map(drop),
        }
    }
}

async fn send(request: RequestBuilder) -> Result<String, Refusal> {
    let response = request.send().await.unwrap();
    match response.status() {
        StatusCode::NOT_FOUND => Err(Refusal::NoSuchAccount),
        StatusCode::LOCKED => Err(Refusal::Frozen),
        _ => Ok(response.error_for_status().unwrap().text().await.unwrap()),
    }
}
