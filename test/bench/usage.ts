// Loaded into a child process, which then tells its parent on request what it has used.
process.on('message', (question) => {
  if (question === 'time') {
    const { user, system } = process.cpuUsage();
    process.send!((user + system) / 1000);
  } else if (question === 'heap') {
    globalThis.gc!();
    process.send!(process.memoryUsage().heapUsed / 2 ** 20);
  }
});
