// Names the page's own script or style sheet if it does not load. The build writes this into index.html.
addEventListener(
  "error",
  ({ target }) => {
    const isScript = target instanceof HTMLScriptElement;
    const isStyle = target instanceof HTMLLinkElement && target.rel === "stylesheet";
    if (!isScript && !isStyle) return;
    const show = () => {
      const message = document.createElement("p");
      message.textContent =
        location.protocol === "file:"
          ? "Spiral Lab cannot start from a file. Put its folder on a web server."
          : `Spiral Lab could not load ${isScript ? target.src : target.href}. Check the connection, and that the server has the file and gives its type.`;
      message.dataset.testid = "notice";
      message.setAttribute("role", "alert");
      if (isScript) document.getElementById("splash-message")?.replaceWith(message);
      else document.body.prepend(message);
    };
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", show);
    else show();
  },
  // These errors do not bubble.
  true,
);
