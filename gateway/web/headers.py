"""What a browser may do with the gateway's answers."""

from flask import Response

from gateway.web.inlining import allowing_inlined

# Nothing inline and nothing from another site. Trusted types make any writing of markup an error.
CONTENT_POLICY = "; ".join(
    [
        "default-src 'none'",
        "script-src 'self'",
        "style-src 'self'",
        "img-src 'self'",
        "connect-src 'self'",
        "form-action 'self'",
        "base-uri 'none'",
        "frame-ancestors 'none'",
        "require-trusted-types-for 'script'",
    ]
)
# Swagger UI keeps its icons in its style sheet, and writes descriptions as markup that it has cleaned.
REFERENCE_POLICY = CONTENT_POLICY.replace("img-src 'self'", "img-src 'self' data:").removesuffix(
    "; require-trusted-types-for 'script'"
)


def confine(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", allowing_inlined(CONTENT_POLICY))
    response.headers.setdefault("Referrer-Policy", "no-referrer")
    response.headers.setdefault("Cross-Origin-Resource-Policy", "same-origin")
    return response
