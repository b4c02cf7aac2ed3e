// For a conference's own website: gives each <iframe data-slotwise> the height of the schedule in it, and tells it
// whether the page around it is light or dark.
{
  const frames = () => [...document.querySelectorAll("iframe[data-slotwise]")];

  // A page with light text is dark. A canvas reads a colour in any notation.
  const schemeAround = (frame) => {
    const canvas = document.createElement("canvas").getContext("2d");
    canvas.fillStyle = getComputedStyle(frame).color;
    canvas.fillRect(0, 0, 1, 1);
    const [red, green, blue] = canvas.getImageData(0, 0, 1, 1).data;
    return 0.3 * red + 0.59 * green + 0.11 * blue > 127 ? "dark" : "light";
  };

  addEventListener("message", ({ source, data }) => {
    const frame = frames().find((each) => each.contentWindow === source);
    if (!frame || !Number.isFinite(data?.slotwiseHeight)) return;
    frame.style.height = `${data.slotwiseHeight}px`;
    source.postMessage({ slotwiseScheme: schemeAround(frame) }, "*");
  });
  // A frame that loaded before this script has already told its height, to no one.
  for (const frame of frames()) frame.contentWindow.postMessage("slotwise:measure", "*");
}
