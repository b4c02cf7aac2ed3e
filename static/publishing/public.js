// The pages work without this. It offers the browser's own time zone.

const offer = document.querySelector("[data-own-zone]");
const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (offer && own && own !== offer.parentElement.dataset.zone) {
  const address = new URL(location);
  address.searchParams.set("tz", own);
  offer.href = address;
  offer.hidden = false;
}
