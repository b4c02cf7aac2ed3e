// Starts Swagger UI on the API reference page.
const reference = document.getElementById("reference");

// Swagger UI takes its dark colours from a class, not from the browser's preference.
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => document.documentElement.classList.toggle("dark-mode", prefersDark.matches);
prefersDark.addEventListener("change", followScheme);
followScheme();

// Swagger UI's own layout has a title and a <main>, both of which the page has already.
function routesOnly({ React }) {
  function RoutesOnly({ getComponent, specSelectors }) {
    const parts = specSelectors.loadingStatus() === "success" ? ["AuthorizeBtnContainer", "operations"] : ["errors"];
    return React.createElement(
      "div",
      { className: "swagger-ui" },
      React.createElement(getComponent("SvgAssets")),
      ...parts.map((name) => React.createElement(getComponent(name, true))),
    );
  }
  return { components: { RoutesOnly } };
}

SwaggerUIBundle({
  url: reference.dataset.schema,
  domNode: reference,
  deepLinking: true,
  docExpansion: "none",
  plugins: [routesOnly],
  layout: "RoutesOnly",
  // Without cookies, a request that is tried here depends on its token alone, as a program's would.
  requestInterceptor: (request) => ({ ...request, credentials: "omit" }),
});
