//! What this computer is called on its network, and the addresses that it has there.

use std::net::IpAddr;

use crate::core::config::HostName;

/// None where it is no name that a browser could be given.
pub fn name() -> Option<HostName> {
    nix::unistd::gethostname().ok()?.into_string().ok()?.try_into().ok()
}

/// Those of IPv4 that another computer could reach. IPv6 has many, and changes them.
pub fn addresses() -> Vec<IpAddr> {
    let all = nix::ifaddrs::getifaddrs().into_iter().flatten();
    let all = all.filter_map(|interface| Some(interface.address?.as_sockaddr_in()?.ip()));
    all.filter(|address| !address.is_loopback() && !address.is_link_local()).map(IpAddr::V4).collect()
}
