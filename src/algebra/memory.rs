//! The memory of this process, as Linux reports it. Elsewhere none is seen, and none is limited.

use std::sync::LazyLock;

/// The number that follows `label` at the start of a line of a file.
fn number(path: &str, label: &str) -> Option<usize> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The resident bytes.
pub fn in_use() -> usize {
    number("/proc/self/status", "VmRSS:").map_or(0, |kibibytes| kibibytes.saturating_mul(1024))
}

/// The bytes that the machine, `ulimit` and the control groups of a batch system or a container allow.
pub static ALLOWED: LazyLock<usize> = LazyLock::new(|| {
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let groups = groups
        .lines()
        .filter_map(|line| line.splitn(3, ':').nth(2))
        .flat_map(|own| std::path::Path::new(own).ancestors());
    let files = groups.map(std::path::Path::display).flat_map(|group| {
        [format!("/sys/fs/cgroup{group}/memory.max"), format!("/sys/fs/cgroup/memory{group}/memory.limit_in_bytes")]
    });
    let ulimits = ["Max address space", "Max data size"].map(|label| number("/proc/self/limits", label));
    let machine = number("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes.saturating_mul(1024));
    files.map(|file| number(&file, "")).chain(ulimits).chain([machine]).flatten().min().unwrap_or(usize::MAX)
});
