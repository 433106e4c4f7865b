// The page's addresses are relative, so its own must end in a slash. Behind a proxy that strips its prefix,
// the server cannot see that it does not.
if (location.pathname.slice(-1) !== "/") {
  window.stop();
  location.replace(location.origin + location.pathname + "/" + location.search + location.hash);
}
