//! Chooses what draws: Vulkan, Metal or DirectX where there is one, and GL otherwise.

use std::sync::{Arc, LazyLock};

use bevy::prelude::World;
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Backends, DeviceDescriptor, Instance, InstanceDescriptor, Limits};

/// Asking loads the drivers, so the check before the window and the renderer share one answer.
static HAS_PRIMARY_DRIVER: LazyLock<bool> = LazyLock::new(|| has_driver(Backends::PRIMARY));

/// Those of `backends` that `WGPU_BACKEND` does not rule out.
fn allowed(backends: Backends) -> Backends {
    backends & Backends::from_env().unwrap_or(Backends::all())
}

fn has_driver(backends: Backends) -> bool {
    let backends = allowed(backends);
    let instance = Instance::new(InstanceDescriptor { backends, ..InstanceDescriptor::new_without_display_handle() });
    !block_on(instance.enumerate_adapters(backends)).is_empty()
}

pub(super) fn has_any_driver() -> bool {
    *HAS_PRIMARY_DRIVER || has_driver(Backends::GL)
}

pub fn renderer(world: &World) -> RenderCreation {
    if *HAS_PRIMARY_DRIVER {
        return WgpuSettings { backends: Some(allowed(Backends::PRIMARY)), ..WgpuSettings::default() }.into();
    }
    gl_renderer(world).unwrap_or_default()
}

/// Bevy would start GL without the display's handle, and could then show nothing in the window.
fn gl_renderer(world: &World) -> Option<RenderCreation> {
    let display = Box::new(world.get_resource::<DisplayHandleWrapper>()?.0.clone());
    let instance = Instance::new(InstanceDescriptor {
        backends: Backends::GL,
        ..InstanceDescriptor::new_with_display_handle(display)
    });
    let adapter = block_on(instance.request_adapter(&Default::default())).ok()?;
    // The page draws within these too.
    let required_limits = Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
    let (device, queue) =
        block_on(adapter.request_device(&DeviceDescriptor { required_limits, ..Default::default() })).ok()?;
    Some(RenderCreation::manual(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
