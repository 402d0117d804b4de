" Neovim records the script that last set an option, but cannot tell one Lua module from another.
" What is set from here is therefore known to be Twill's. window_options.lua reads the name that this prints.
function! s:set(win, name, value) abort
  call win_execute(a:win, 'let &l:' .. a:name .. ' = ' .. string(a:value))
endfunction
echo expand('<SID>') .. 'set'
