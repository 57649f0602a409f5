//! The routes, and the headers that every reply has.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::{DefaultBodyLimit, FromRequest, Request, State};
use axum::http::header::{self, HeaderName};
use axum::http::{HeaderValue, Method, StatusCode};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};

use super::guard::Guard;
use super::pool::Pool;
use super::{reply, request};

/// Each file of `page/`, by its name.
const PAGE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/page.rs"));
const JSON: &str = "application/json";
/// How long a client may take to send a body.
pub const UPLOAD_TIME: Duration = Duration::from_secs(10);

const ALWAYS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
    (header::VARY, "Origin"),
];

pub struct Service {
    pub pool: Arc<Pool>,
    pub guard: Guard,
    pub openapi: String,
    pub outline: String,
}

type Shared = State<Arc<Service>>;

fn typed(status: StatusCode, kind: &'static str, body: impl Into<Body>) -> Response {
    (status, [(header::CONTENT_TYPE, kind)], body.into()).into_response()
}

fn failure(status: StatusCode, message: &str) -> Response {
    typed(status, JSON, reply::failure(message).to_string())
}

pub fn router(service: Arc<Service>) -> Router {
    let mut router = Router::new();
    for &(name, text) in PAGE {
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        let path = if name == "index.html" { "/".to_owned() } else { format!("/{name}") };
        router = router.route(&path, get(async move || typed(StatusCode::OK, kind, text)));
    }
    router
        .route(
            "/openapi.json",
            get(async |it: Shared| typed(StatusCode::OK, JSON, it.openapi.clone())),
        )
        .route(
            "/interface.json",
            get(async |it: Shared| typed(StatusCode::OK, JSON, it.outline.clone())),
        )
        .route("/decide", post(decide))
        .fallback(async || {
            failure(StatusCode::NOT_FOUND, "there is no such route. See /openapi.json")
        })
        .method_not_allowed_fallback(async || {
            failure(StatusCode::METHOD_NOT_ALLOWED, "this route does not take that method")
        })
        .layer(DefaultBodyLimit::max(request::MOST_BYTES))
        .layer(middleware::from_fn_with_state(service.clone(), guarded))
        .with_state(service)
}

async fn guarded(State(service): Shared, request: Request, next: Next) -> Response {
    let admitted = service.guard.admit(request.headers());
    let mut response = match &admitted {
        Err(reason) => failure(StatusCode::FORBIDDEN, reason),
        Ok(Some(_)) if request.method() == Method::OPTIONS => {
            let methods = (header::ACCESS_CONTROL_ALLOW_METHODS, "GET, POST");
            let headers = (header::ACCESS_CONTROL_ALLOW_HEADERS, "Content-Type");
            (StatusCode::NO_CONTENT, [methods, headers]).into_response()
        }
        Ok(_) => next.run(request).await,
    };
    let headers = response.headers_mut();
    headers.extend(ALWAYS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    headers.extend(admitted.ok().flatten().map(|it| (header::ACCESS_CONTROL_ALLOW_ORIGIN, it)));
    response
}

async fn decide(State(service): Shared, request: Request) -> Response {
    let body = match tokio::time::timeout(UPLOAD_TIME, Bytes::from_request(request, &())).await {
        Ok(Ok(body)) => body,
        Ok(Err(refused)) if refused.status() == StatusCode::PAYLOAD_TOO_LARGE => {
            return failure(
                refused.status(),
                &format!("body: it is over {} bytes", request::MOST_BYTES),
            );
        }
        Ok(Err(_)) => return failure(StatusCode::BAD_REQUEST, "body: it could not be read"),
        Err(_) => return failure(StatusCode::REQUEST_TIMEOUT, "body: it did not arrive in time"),
    };
    match service.pool.clone().decide(body).await {
        Ok((status, reply)) => typed(StatusCode::from_u16(status).unwrap_or_default(), JSON, reply),
        Err(unavailable) => failure(StatusCode::SERVICE_UNAVAILABLE, &unavailable.to_string()),
    }
}
