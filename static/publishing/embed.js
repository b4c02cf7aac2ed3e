// For a conference's own website: gives each <iframe data-slotwise> the height of the schedule in it.
{
  const frames = () => [...document.querySelectorAll("iframe[data-slotwise]")];
  addEventListener("message", ({ source, data }) => {
    const frame = frames().find((each) => each.contentWindow === source);
    if (frame && Number.isFinite(data?.slotwiseHeight)) frame.style.height = `${data.slotwiseHeight}px`;
  });
  // A frame that loaded before this script has already told its height, to no one.
  for (const frame of frames()) frame.contentWindow.postMessage("slotwise:measure", "*");
}
