// Starts Swagger UI on the document of the service at this page's address.
const version = document.body.dataset.version;
SwaggerUIBundle({
  url: location.pathname + "?openapi.json" + (version ? "&version=" + encodeURIComponent(version) : ""),
  dom_id: "#docs",
  validatorUrl: null,
  displayRequestDuration: true,
});
