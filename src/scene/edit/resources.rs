//! Edits of resources and their zones.

use super::free_name;
use super::{Applied, Refusal, item, remove};
use crate::scene::{Cdf, Resource, Scene, Zone, counted, quoted};

impl Scene {
    /// A resource to start from: everywhere, with room for one rider, under a name that is still free.
    pub fn new_resource(&self) -> Resource {
        let name = free_name("Resource ", self.resources.iter().map(|resource| &resource.name));
        Resource { name, supply: 1.0, satisfying: 1.0, lack_cost: 0.0, zones: None }
    }

    /// For a scene's first zone: Wi-Fi that is worth a detour, and that two riders crowd. A city's has room for five
    /// and costs less to lack, since its riders are hundreds.
    pub fn new_zoned_resource(&self) -> Resource {
        let is_taken = self.resources.iter().any(|resource| resource.name == "Wi-Fi");
        let name = if is_taken { self.new_resource().name } else { "Wi-Fi".into() };
        let (supply, lack_cost) = if self.network.city().is_some() { (100.0, 0.25) } else { (20.0, 2.0) };
        Resource { name, supply, satisfying: 20.0, lack_cost, zones: Some(Vec::new()) }
    }

    pub(super) fn resource_mut(&mut self, index: usize) -> Result<&mut Resource, Refusal> {
        item(&mut self.resources, index, "resource")
    }

    pub(super) fn add_resource(&mut self, resource: Resource) {
        self.resources.push(resource);
        self.agent_types.iter_mut().for_each(|kind| kind.cdfs.push(Some(Cdf::Sigmoid)));
    }

    pub(super) fn remove_resource(&mut self, index: usize) -> Result<(), Refusal> {
        remove(&mut self.resources, index, "resource")?;
        self.agent_types.iter_mut().for_each(|kind| _ = kind.cdfs.remove(index));
        Ok(())
    }

    pub(super) fn zones_mut(&mut self, resource: usize) -> Result<&mut Vec<Zone>, Refusal> {
        let Resource { name, zones, .. } = self.resource_mut(resource)?;
        zones.as_mut().ok_or_else(|| Refusal(format!("{} is everywhere, so it has no zones.", quoted(name))))
    }

    pub(super) fn add_zone(&mut self, resource: usize, zone: Zone) -> Applied {
        let Resource { name, zones, .. } = self.resource_mut(resource)?;
        let note = zones.is_none().then(|| format!("{} was everywhere; now it is only in its zones.", quoted(name)));
        zones.get_or_insert_default().push(zone);
        Ok(note)
    }

    pub(super) fn remove_zone(&mut self, resource: usize, index: usize) -> Applied {
        let zones = self.zones_mut(resource)?;
        remove(zones, index, "zone")?;
        Ok(zones.is_empty().then(|| nowhere(&self.resources[resource].name)))
    }

    pub(super) fn set_everywhere(&mut self, resource: usize, everywhere: bool) -> Applied {
        let Resource { name, zones, .. } = self.resource_mut(resource)?;
        if everywhere {
            let removed = zones.take().filter(|zones| !zones.is_empty());
            return Ok(removed.map(|zones| format!("Removed {} of {}.", counted(zones.len(), "zone"), quoted(name))));
        }
        Ok(zones.get_or_insert_default().is_empty().then(|| nowhere(name)))
    }
}

fn nowhere(resource: &str) -> String {
    format!("{} is nowhere until you draw a zone.", quoted(resource))
}
