/** An hour of minutes. */
const LEAST_RECORDS = 60;

/** Throws unless two results have the same shape, and each pair of numbers is within a share of each other. */
export function assertAgree(what, ours, peer, share) {
  const disagree = (detail) => {
    throw new Error(`The results disagree at ${what}: ${detail}.`);
  };
  if (typeof peer !== "object" || peer === null) {
    if (ours !== peer && !(Math.abs(ours - peer) <= share * Math.abs(peer)))
      disagree(`ours is ${ours}, the peer's ${peer}`);
    return;
  }
  const [ourKeys, peerKeys] = [ours, peer].map((result) => Object.keys(result).sort().join("; "));
  if (peerKeys === "" || ourKeys !== peerKeys) disagree(`ours has [${ourKeys}], the peer's [${peerKeys}]`);
  for (const key of Object.keys(peer)) assertAgree(`${what}.${key}`, ours[key], peer[key], share);
}

/**
 * Bin by bin, of those with enough records: a mean on the edge of a bin may round either way, and windrig's
 * screening leaves out a few records that a plain script keeps.
 */
export function assertSameCurve(ourBins, peerBins) {
  const peerByCenter = new Map(peerBins.map((bin) => [bin.center, bin]));
  const records = (bins) => bins.reduce((sum, { count }) => sum + count, 0);
  assertAgree("records", records(ourBins), records(peerBins), 0.001);
  const compared = ourBins.filter(({ count }) => count >= LEAST_RECORDS);
  const figuresOf = (bins) =>
    bins.map((bin) => ({ windSpeed: bin?.windSpeed, power: bin?.power, count: bin?.count }));
  assertAgree(
    "bins",
    figuresOf(compared),
    figuresOf(compared.map(({ center }) => peerByCenter.get(center))),
    0.005,
  );
}
