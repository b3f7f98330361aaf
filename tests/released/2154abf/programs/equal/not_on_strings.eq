<!-- status: 1 -->
<!-- stderr: not_on_strings.eq:4:24: TypeError: `!` takes booleans, not a string -->
<span>before</span> <!-- => before -->
<form title="!"><label>yes</label></form>
