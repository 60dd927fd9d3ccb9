// The API's reference page.

window.SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  defaultModelsExpandDepth: 0,
  // The first would call another site, and the second needs inline styles.
  validatorUrl: null,
  syntaxHighlight: false,
  // A call from this page shows what the token given here may do, whoever is signed in to the workbench.
  requestInterceptor: (request) => ({ ...request, credentials: "omit" }),
});
